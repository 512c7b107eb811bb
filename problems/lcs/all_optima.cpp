#include <lcsdd/problems/lcs/all_optima.hpp>

#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/problems/common/string_tables.hpp>
#include <lcsdd/problems/lcs/depth_first.hpp>
#include <lcsdd/problems/lcs/ladder/layer_window.hpp>
#include <lcsdd/search/optima.hpp>

#include <set>
#include <string>

namespace lcsdd::internal::lcs {
namespace {

/// The strings for `BackwardLayers`: the witness, or all of a few. Two have an exact pair table.
Subset strings_to_ask(const RunContext& context) {
  const Sequences& sequences = context.sequences;
  constexpr std::size_t few = 4;
  constexpr std::size_t max_without_witness = 10;
  if (sequences.size() <= 2) return {};
  Subset subset = context.incumbent.witness();
  if (sequences.size() <= few || (subset.empty() && sequences.size() <= max_without_witness)) {
    subset = sequences.indices();
  }
  std::erase_if(subset, [&](std::size_t string) { return !fits_a_rung(sequences[string]); });
  return subset.size() < 2 ? Subset() : subset;
}

/// @param backward of the first few of these strings, in the same order.
LongestPaths longest_words(const Sequences& sequences, Value optimum, BackwardLayers& backward,
                           Budget& budget) {
  return with_cell_for(sequences, [&]<class Cell>(Cell) {
    const StringTables<Cell> tables(sequences, budget, telling_tables(sequences));
    const StringModel<Cell> model = tables.model();
    const auto falls_short = [&](Value value, std::span<const Cell> state) {
      return value + model.upper_bound(state) < optimum ||
             backward.rule_out(optimum - value, [&](std::size_t cell) { return state[cell]; });
    };
    return find_optima(model, falls_short, budget);
  });
}

/// Whether all the paths' words are subsequences of the string. Of the words that reach a node,
/// the one that gets furthest in it is the first to fail.
bool holds_all(Sequence string, std::size_t letters, const LongestPaths& paths, Budget& budget) {
  budget.check();
  const Rows<std::uint32_t> next = next_occurrences<std::uint32_t>(string, letters, budget);
  Buffer<std::uint32_t> furthest(paths.nodes(), 0, budget);
  for (const auto& [from, to, move] : paths.arcs()) {
    if (move.symbol == no_symbol) continue;
    furthest[to] = std::max(furthest[to], next[furthest[from]][move.symbol]);
    if (furthest[to] == nowhere<std::uint32_t>) return false;
  }
  return true;
}

}  // namespace

Optima all_optima(std::size_t listed, RunContext& context) {
  const Sequences& sequences = context.sequences;
  Budget& budget = context.budget;
  // Counting depth first takes a few times as long as proving does. If the forecast is far above
  // the time so far, the proof came from a rung, and the diagram is the better way.
  const double seconds = 10 * budget.elapsed_seconds();
  const bool has_many = strings_to_ask(context).size() > row_block;
  if (has_many || (sequences.size() > row_block && context.incumbent.witness().empty())) {
    std::optional<Optima> optima;
    budget.attempt([&] { optima = optima_depth_first(listed, seconds + 1, context); });
    if (optima) return std::move(*optima);
  }
  return optima_by_diagram(listed, context);
}

std::optional<Optima> optima_depth_first(std::size_t listed, double seconds, RunContext& context) {
  Budget& budget = context.budget;
  const Value optimum = context.upper_bound();
  if (optimum == 0) return {};
  DepthFirstPlanner planner(context);
  if (!(planner.forecast(optimum, seconds) <= seconds)) return {};
  std::uint64_t count = 0;
  std::set<Word> first;
  planner.for_each_optimum(optimum, [&](Word word) {
    ++count;
    first.insert(std::move(word));
    if (first.size() > listed) first.erase(std::prev(first.end()));
    if (first.size() * listing_bytes(optimum) > budget.free_bytes()) {
      throw Stopped{StopReason::memory};
    }
  });
  return Optima{std::to_string(count), {first.begin(), first.end()}};
}

Optima optima_by_diagram(std::size_t listed, RunContext& context) {
  const Sequences& sequences = context.sequences;
  Budget& budget = context.budget;
  const Value optimum = context.upper_bound();
  Subset subset = strings_to_ask(context);
  BackwardLayers backward(sequences, subset, budget.free_bytes() / 3, budget);
  if (!subset.empty()) budget.attempt([&] { backward.compile(optimum); });
  // Only a witness is sure to have the same optimum as all the strings. Otherwise take them all.
  const bool is_witness = !subset.empty() && subset == context.incumbent.witness();
  for (std::size_t string = 0; !is_witness && string < sequences.size(); ++string) {
    if (std::ranges::count(subset, string) == 0) subset.push_back(string);
  }
  while (true) {
    const OwnedSequences some(sequences, subset, Direction::forward);
    const LongestPaths paths = longest_words(some.view(), optimum, backward, budget);
    const std::size_t before = subset.size();
    for (std::size_t string = 0; string < sequences.size() && subset.size() < 2 * before;
         ++string) {
      if (std::ranges::count(subset, string) == 0 &&
          !holds_all(sequences[string], sequences.letters, paths, budget)) {
        subset.push_back(string);
      }
    }
    if (subset.size() == before) return {paths.count(), paths.first(listed)};
  }
}

}  // namespace lcsdd::internal::lcs
