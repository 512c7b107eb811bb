#include <lcsdd/io/conflict_graph/graph_export.hpp>

#include <lcsdd/io/diagram/json_fields.hpp>
#include <lcsdd/io/text_stream.hpp>
#include <lcsdd/problems/common/names.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/conflict_graph/conflict_graph.hpp>
#include <lcsdd/problems/solve.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace lcsdd::internal {
namespace {

constexpr int graph_format_version = 1;

/// Both formats' readers limit the length of a line.
constexpr std::size_t items_per_line = 16;
constexpr std::size_t longest_symbol = 200;

void write_map(TextStream& text, std::string_view comment, const Instance& instance,
               const ConflictGraph& conflicts) {
  text.print("{0} lcsdd graph, format {1}, problem {2}\n", comment, graph_format_version,
             name_of(instance.problem));
  text.print("{} match VERTEX SYMBOL PLACE...: its place in each string, from 1\n", comment);
  for (NodeId vertex = 0; vertex < conflicts.graph().size(); ++vertex) {
    for (const Match match : conflicts.matches_of(vertex)) {
      const std::string symbol = json_string(instance.alphabet[instance.strings[0][match[0]]]);
      text.print("{} match {} {}", comment, vertex + 1,
                 symbol.size() <= longest_symbol ? symbol : "null");
      for (std::size_t string = 0; string < match.size(); ++string) {
        if (string > 0 && string % items_per_line == 0) text.print("\n{} ...", comment);
        text.print(" {}", match[string] + 1);
      }
      text.print("\n");
    }
  }
}

template <class Term>
void write_sum(TextStream& text, std::size_t count, Term term) {
  for (std::size_t at = 0; at < count; ++at) {
    text.print("{}{}{}", at > 0 && at % items_per_line == 0 ? "\n  " : " ", at > 0 ? "+ " : "",
               term(at));
  }
}

/// Makes maximal sets of mutual conflicts, each around a conflict that is in none so far.
class ConflictCover {
 public:
  ConflictCover(const BitGraph& graph, Budget& budget)
      : graph_(graph),
        covered_(graph.size(), budget),
        poller_(budget, 1 << 18),
        joinable_(budget) {}

  /// The next set with this vertex, until all its conflicts are covered. Then it is empty.
  std::vector<NodeId> next_with(NodeId vertex) {
    joinable_.assign(words_for(graph_.size()), ~BitWord{0});
    joinable_.back() = bit_of(graph_.size()) - 1;
    members_.clear();
    join(vertex);
    for_each_bit(joinable_, [&](NodeId other) {
      if (!covered_.are_adjacent(vertex, other)) join(other);
    });
    if (members_.size() == 1) return {};
    for_each_bit(joinable_, [&](NodeId other) { join(other); });
    for (const NodeId a : members_) {
      for (const NodeId b : members_) covered_.neighbours[a][b / 64] |= bit_of(b);
      poller_.step(members_.size());
    }
    return members_;
  }

 private:
  void join(NodeId vertex) {
    members_.push_back(vertex);
    joinable_[vertex / 64] &= ~bit_of(vertex);
    const auto neighbours = graph_.neighbours[vertex];
    for (std::size_t word = 0; word < joinable_.size(); ++word)
      joinable_[word] &= ~neighbours[word];
    poller_.step(joinable_.size() + 16);
  }

  const BitGraph& graph_;
  BitGraph covered_;
  LimitPoller poller_;
  Buffer<BitWord> joinable_;
  std::vector<NodeId> members_;
};

/// The graph's own edges, so that its heaviest clique is an optimum. Returns their number.
std::size_t write_dimacs(std::ostream& out, const Instance& instance,
                         const ConflictGraph& conflicts, Budget& budget) {
  const BitGraph& graph = conflicts.graph();
  std::size_t ends = 0;
  for (NodeId vertex = 0; vertex < graph.size(); ++vertex) {
    for (const BitWord word : graph.neighbours[vertex]) ends += std::popcount(word);
  }
  TextStream text(out);
  write_map(text, "c", instance, conflicts);
  text.print("p edge {} {}\n", graph.size(), ends / 2);
  for (NodeId vertex = 0; vertex < graph.size(); ++vertex) {
    if (graph.weights[vertex] != 1) text.print("n {} {}\n", vertex + 1, graph.weights[vertex]);
  }
  for (NodeId vertex = 0; vertex < graph.size(); ++vertex) {
    budget.check();
    for_each_bit(graph.neighbours[vertex], [&](NodeId other) {
      if (other > vertex) text.print("e {} {}\n", vertex + 1, other + 1);
    });
  }
  text.flush();
  return ends / 2;
}

/// An integer program with a constraint for each set of a `ConflictCover`, which is much tighter
/// than one for each conflict. Returns the number of constraints.
std::size_t write_lp(std::ostream& out, const Instance& instance, const ConflictGraph& conflicts,
                     Budget& budget) {
  const BitGraph& graph = conflicts.graph();
  TextStream text(out);
  write_map(text, "\\", instance, conflicts);
  text.print("Maximize\n length:");
  write_sum(text, graph.size(), [&](std::size_t vertex) {
    return fmt::format("{} x{}", graph.weights[vertex], vertex + 1);
  });
  // Some readers refuse a program with no variable or no constraint.
  if (graph.size() == 0) text.print(" 0 x1");
  text.print("\nSubject To\n");
  ConflictCover cover(graph, budget);
  std::size_t constraints = 0;
  for (NodeId vertex = 0; vertex < graph.size(); ++vertex) {
    for (std::vector<NodeId> set; !(set = cover.next_with(vertex)).empty();) {
      text.print(" c{}:", ++constraints);
      write_sum(text, set.size(), [&](std::size_t at) { return fmt::format("x{}", set[at] + 1); });
      text.print(" <= 1\n");
    }
  }
  if (constraints == 0) text.print(" c{}: x1 <= 1\n", ++constraints);
  text.print("Binary\n");
  for (std::size_t vertex = 1; vertex <= std::max<std::size_t>(graph.size(), 1); ++vertex) {
    text.print(" x{}\n", vertex);
  }
  text.print("End\n");
  text.flush();
  return constraints;
}

/// Only a solution is wanted, but a proof ends the search early.
Value own_length(const Instance& instance, const ExportOptions& options) {
  constexpr double max_seconds = 5;
  SolveOptions solving{.focus = Focus::solution,
                       .limits = options.limits,
                       .seed = options.seed,
                       .on_progress = options.on_progress};
  solving.limits.seconds = std::min(options.limits.seconds.value_or(1e9) / 5, max_seconds);
  if (options.limits.work) solving.limits.work = std::min(*options.limits.work / 5, max_seconds);
  solving.limits.start.reset();
  return static_cast<Value>(solve(instance, solving).solution->size());
}

}  // namespace

ExportSummary export_graph(const Instance& instance, const ExportOptions& options,
                           const FileWriter& write) {
  require_conflict_graph(instance.problem);
  Limits limits = options.limits;
  if (!limits.start) limits.start = std::chrono::steady_clock::now();
  ExportSummary summary;
  if (options.reduce) summary.reduced_by = own_length(instance, options);

  const bool is_lp = options.format == GraphFormat::lp;
  const GraphUse use{.seconds = 3e-8, .bytes = is_lp ? 1.0 / 8 : 0};
  const auto method = [&](RunContext& context) {
    Budget& budget = context.budget;
    const ConflictGraph conflicts(instance, summary.reduced_by.value_or(0), use, budget);
    summary.vertices = conflicts.graph().size();
    write([&](std::ostream& out) {
      summary.rows = (is_lp ? write_lp : write_dimacs)(out, instance, conflicts, budget);
    });
  };
  try {
    const std::optional<StopReason> stop =
        run_within(instance, {.limits = limits}, method).stopped_by;
    summary.interrupted = stop == StopReason::signal;
    if (!stop || summary.interrupted) return summary;
    throw std::invalid_argument(fmt::format(
        "the {} limit was met before the conflict graph{} was written", name_of(*stop, stop_names),
        summary.vertices > 0 ? fmt::format(" of {} vertices", summary.vertices) : ""));
  } catch (const GraphTooLarge& refusal) {
    throw std::invalid_argument(refusal.message);
  }
}

}  // namespace lcsdd::internal
