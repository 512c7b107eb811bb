#include <lcsdd/io/diagram/captions.hpp>

#include <lcsdd/problems/common/names.hpp>
#include <lcsdd/problems/common/rules.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>

namespace lcsdd::internal {
namespace {

std::string describe_strings(const CompiledDiagram& diagram) {
  constexpr std::size_t max_listed = 12;
  const std::size_t all = diagram.instance.strings.size();
  if (diagram.strings.size() == all) return fmt::format("{} string{}", all, all == 1 ? "" : "s");
  if (diagram.strings.size() > max_listed) {
    return fmt::format("{} of {} strings", diagram.strings.size(), all);
  }
  std::vector<std::size_t> numbers = diagram.strings;
  for (std::size_t& number : numbers) ++number;
  return fmt::format("strings {} (of {})", fmt::join(numbers, ", "), all);
}

std::string describe_diagram(const CompiledDiagram& diagram) {
  const std::string method =
      diagram.method == DiagramMethod::astar ? "A*C" : std::string(name_of(diagram.method));
  const std::string_view kind = name_of(diagram.kind);
  std::string text =
      fmt::format("{}{}{} diagram of {}: {} nodes, {} arcs.", diagram.complete ? "" : "incomplete ",
                  kind, method == kind ? "" : " " + method, describe_strings(diagram),
                  diagram.nodes.size(), diagram.arcs.size());
  text[0] = static_cast<char>(std::toupper(text[0]));
  return text;
}

std::string describe_longest_path(const CompiledDiagram& diagram,
                                  const DiagramStatistics& statistics) {
  const std::size_t length = diagram.longest_word.size();
  if (const std::optional<std::size_t> string = string_without_pattern(diagram.instance)) {
    return fmt::format("There is no solution: string {} does not hold the pattern.", *string + 1);
  }
  if (proves_infeasible(diagram)) return "There is no solution: no word obeys all the patterns.";
  if (const auto& failure = statistics.failure) {
    if (!failure->breach.empty()) {
      return fmt::format("The longest path, of length {}, is no solution: {}.", length,
                         failure->breach);
    }
    return fmt::format(
        "The longest path, of length {}, is no solution: string {} holds only its first {}.",
        length, failure->string + 1, failure->matched);
  }
  return fmt::format("The longest path, of length {}, is {} solution.", length,
                     proves_optimal(diagram, statistics) ? "an optimal" : "a");
}

std::string describe_stop(const CompiledDiagram& diagram, StopReason reason) {
  const std::string cause = reason == StopReason::signal
                                ? "An interrupt"
                                : fmt::format("The {} limit", name_of(reason, stop_names));
  if (diagram.kind == DiagramKind::restricted) return cause + " ended the run.";
  return fmt::format("{} ended the run. No solution is longer than {}.", cause, diagram.bound);
}

}  // namespace

std::string describe_cut(const DiagramCut& cut) {
  std::string depths;
  if (cut.max_depth) {
    depths = fmt::format("depths {} to {}", cut.min_depth.value_or(0), *cut.max_depth);
  } else if (cut.min_depth) {
    depths = fmt::format("depths from {}", *cut.min_depth);
  }
  if (!cut.slack) return depths;
  const std::string paths = cut.slack == 0
                                ? "the longest paths"
                                : fmt::format("the paths within {} of the longest", *cut.slack);
  return depths.empty() ? paths : fmt::format("{} of {}", depths, paths);
}

bool proves_infeasible(const CompiledDiagram& diagram) {
  return string_without_pattern(diagram.instance) ||
         (diagram.kind != DiagramKind::restricted && diagram.bound == 0 &&
          requires_symbols(diagram.instance));
}

bool proves_optimal(const CompiledDiagram& diagram, const DiagramStatistics& statistics) {
  return !statistics.failure && diagram.kind != DiagramKind::restricted &&
         static_cast<Value>(diagram.longest_word.size()) == diagram.bound;
}

std::vector<std::string> captions_of(const CompiledDiagram& diagram,
                                     const DiagramStatistics& statistics) {
  std::vector<std::string> captions{describe_diagram(diagram),
                                    describe_longest_path(diagram, statistics)};
  if (const Problem problem = diagram.instance.problem; problem != Problem::lcs) {
    captions.push_back(fmt::format("The problem is the longest {}.{}", solution_noun(problem),
                                   gain_of(problem) == 2 ? " A path spells its first half." : ""));
  }
  if (diagram.stopped_by) captions.push_back(describe_stop(diagram, *diagram.stopped_by));
  if (diagram.reduced_from) {
    captions.push_back(
        fmt::format("Reduced from {} nodes, by joining equal futures.", *diagram.reduced_from));
  }
  if (const auto& excerpt = diagram.excerpt) {
    captions.push_back(fmt::format("Cut to {}, from {} nodes and {} arcs.",
                                   describe_cut(excerpt->cut), excerpt->nodes_before,
                                   excerpt->arcs_before));
  }
  return captions;
}

}  // namespace lcsdd::internal
