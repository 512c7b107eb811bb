#include <lcsdd/problems/lcs/all_optima.hpp>

#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/problems/lcs/diver.hpp>
#include <lcsdd/problems/lcs/endings.hpp>
#include <lcsdd/problems/lcs/tables.hpp>
#include <lcsdd/search/optima.hpp>

#include <set>
#include <string>

namespace lcsdd::internal::lcs {
namespace {

/// The witness, or all of a few strings. Two strings need no rung, as their table is exact.
Subset strings_to_ask(const Sequences& sequences, const Ledger& ledger) {
  constexpr std::size_t few = 4;
  constexpr std::size_t most_without_witness = 10;
  if (sequences.size() <= 2) return {};
  Subset subset = ledger.result.witness;
  if (sequences.size() <= few || (subset.empty() && sequences.size() <= most_without_witness)) {
    subset = sequences.indices();
  }
  std::erase_if(subset, [&](std::size_t string) {
    return sequences[string].size() > Occurrences::max_length;
  });
  return subset.size() < 2 ? Subset() : subset;
}

}  // namespace

Optima all_optima(const Sequences& sequences, std::size_t listed, Budget& budget, Ledger& ledger) {
  // A dive that counts takes a few times as long as one that proves. If the proof was much quicker
  // than that, it was a rung's.
  const double seconds = 10 * budget.elapsed_seconds();
  const bool has_many = strings_to_ask(sequences, ledger).size() > row_block;
  if (has_many || (sequences.size() > row_block && ledger.result.witness.empty())) {
    std::optional<Optima> optima;
    budget.attempt(
        [&] { optima = optima_by_dive(sequences, listed, seconds + 1, budget, ledger); });
    if (optima) return std::move(*optima);
  }
  return optima_by_diagram(sequences, listed, budget, ledger);
}

std::optional<Optima> optima_by_dive(const Sequences& sequences, std::size_t listed, double seconds,
                                     Budget& budget, Ledger& ledger) {
  const Value optimum = ledger.upper_bound();
  if (optimum == 0) return {};
  Diver diver(sequences, budget, ledger);
  if (!(diver.forecast(optimum, seconds) <= seconds)) return {};
  std::uint64_t count = 0;
  std::set<Word> first;
  diver.for_each_word(optimum, [&](Word word) {
    ++count;
    first.insert(std::move(word));
    if (first.size() > listed) first.erase(std::prev(first.end()));
    if (first.size() * listing_bytes(optimum) > budget.free_bytes()) {
      throw Stopped{StopReason::memory};
    }
  });
  return Optima{std::to_string(count), {first.begin(), first.end()}};
}

Optima optima_by_diagram(const Sequences& sequences, std::size_t listed, Budget& budget,
                         Ledger& ledger) {
  const Value optimum = ledger.upper_bound();
  const Subset subset = strings_to_ask(sequences, ledger);
  Endings endings(sequences, subset, budget.free_bytes() / 3, budget);
  if (!subset.empty()) budget.attempt([&] { endings.compile(optimum, ledger.result.nodes); });
  LongestPaths paths;
  with_cell_for(sequences, [&]<class Cell>(Cell) {
    const Tables<Cell> tables(sequences, budget, telling_tables(sequences));
    const Model<Cell> model = tables.model();
    const auto falls_short = [&](Value value, std::span<const Cell> state) {
      return value + model.upper_bound(state) < optimum ||
             endings.rule_out(optimum - value,
                              [&](std::size_t cell) { return state[subset[cell]]; });
    };
    paths = find_optima(model, falls_short, listed, budget);
  });
  return {std::move(paths.count), std::move(paths.first)};
}

}  // namespace lcsdd::internal::lcs
