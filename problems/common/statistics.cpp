#include <lcsdd/problems/common/compiled_diagram.hpp>

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/problems/common/rules.hpp>

#include <fmt/core.h>

#include <utility>

namespace lcsdd {
namespace {

/// A count that cannot overflow: a double, times a power of 10^100. Whole numbers of every size
/// would make counting quadratic.
class PathCount {
 public:
  explicit PathCount(double count = 0) : digits_(count) {}

  void add(PathCount other) {
    if (other.scale_ > scale_) std::swap(*this, other);
    // What is two scales down is far below the last digit.
    if (other.scale_ == scale_) digits_ += other.digits_;
    if (other.scale_ == scale_ - 1) digits_ += other.digits_ / unit;
    if (digits_ < unit) return;
    digits_ /= unit;
    ++scale_;
  }

  [[nodiscard]] std::string text() const {
    if (scale_ == 0 && digits_ < 1e15) return fmt::format("{:.0f}", digits_);
    const std::string unscaled = fmt::format("{:.5e}", digits_);
    const std::size_t exponent = unscaled.find('e') + 1;
    return fmt::format("{}+{}", unscaled.substr(0, exponent),
                       std::stoll(unscaled.substr(exponent)) + 100 * scale_);
  }

 private:
  static constexpr double unit = 1e100;

  double digits_;
  long long scale_ = 0;
};

std::string count_paths(const CompiledDiagram& diagram) {
  std::vector<PathCount> paths(diagram.nodes.size());
  paths[diagram.root] = PathCount(1);
  for (const CompiledDiagram::Arc& arc : diagram.arcs) paths[arc.to].add(paths[arc.from]);
  return paths.back().text();
}

void count(const CompiledDiagram::Node& node, DiagramStatistics::Layer& layer) {
  ++layer.nodes;
  layer.exact += node.exact ? 1 : 0;
  layer.merged += node.merged ? 1 : 0;
  layer.unexpanded += node.expanded ? 0 : 1;
  layer.cutset += node.cutset ? 1 : 0;
}

std::optional<DiagramStatistics::Failure> find_failure(const CompiledDiagram& diagram) {
  const internal::Sequences sequences{diagram.instance.strings, diagram.instance.alphabet.size()};
  const std::size_t string = internal::first_failing_string(diagram.longest_word, sequences);
  if (string < sequences.size()) {
    return {{string, internal::fitting_prefix(diagram.longest_word, sequences[string])}};
  }
  auto breach =
      internal::find_breach(diagram.instance, diagram.longest_word, diagram.longest_positions);
  if (!breach) return std::nullopt;
  return {{.matched = diagram.longest_word.size(), .breach = std::move(*breach)}};
}

}  // namespace

DiagramStatistics statistics_of(const CompiledDiagram& diagram) {
  const auto& nodes = diagram.nodes;
  DiagramStatistics statistics{.paths = count_paths(diagram), .failure = find_failure(diagram)};
  statistics.layers.resize(nodes[diagram.terminal() - 1].depth + std::size_t{1});
  for (const CompiledDiagram::Node& node : std::span(nodes).first(diagram.terminal())) {
    count(node, statistics.layers[node.depth]);
    count(node, statistics.total);
  }
  for (const CompiledDiagram::Arc& arc : diagram.arcs) {
    statistics.long_arcs += diagram.is_long(arc) ? 1 : 0;
  }
  return statistics;
}

}  // namespace lcsdd
