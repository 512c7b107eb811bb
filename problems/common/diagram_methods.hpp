// The methods of `diagram` that every problem has.
#pragma once

#include <lcsdd/problems/common/compilers.hpp>
#include <lcsdd/problems/common/recording.hpp>

#include <memory>

namespace lcsdd::internal {

/// The method that the options come to, or with which `automatic` begins.
inline DiagramMethod method_of(const DiagramOptions& options, const Sequences& sequences) {
  using enum DiagramMethod;
  const bool has_width =
      options.method == top_down || options.method == restricted || options.method == leader;
  const bool is_exact = options.method == automatic || (has_width && !options.width) ||
                        (options.method == projection && sequences.size() == 1);
  return is_exact ? exact : options.method;
}

/// Runs an optional step of `automatic`, in a share of the time left.
/// @returns the diagram, if `automatic` may end with it.
inline std::optional<CompiledDiagram> try_diagram(double share, const DiagramOptions& options,
                                                  Budget& budget,
                                                  const std::function<CompiledDiagram()>& compile) {
  CompiledDiagram diagram;
  if (budget.within(share * budget.remaining_seconds(), [&] { diagram = compile(); })) return {};
  const bool is_final = diagram.stopped_by && !diagram.complete
                            ? diagram.stopped_by == StopReason::signal
                            : !options.suits || options.suits(diagram);
  return is_final ? std::make_optional(std::move(diagram)) : std::nullopt;
}

template <HasLabels M>
struct DiagramMethods {
  /// Any method but `automatic`, `projection` and `leader`.
  [[nodiscard]] CompiledDiagram compile(const DiagramOptions& options,
                                        std::size_t max_nodes = no_node) const {
    const DiagramMethod method = method_of(options, context.sequences);
    const BoundOptions relaxed{
        .method = method == DiagramMethod::astar ? BoundMethod::astar : BoundMethod::top_down,
        .width = method == DiagramMethod::exact ? std::nullopt : options.width,
        .open_limit = options.open_limit,
        .labeling = options.labeling,
        .patience = options.patience,
        .complete = options.complete};
    return record<M>(model, context.sequences, {method, context.sequences.indices(), max_nodes},
                     context.budget, [&](Compilation<M>& run) {
                       if (method != DiagramMethod::restricted)
                         return compile_relaxed(run, relaxed, context.incumbent);
                       compile_beam(run, *make_guide(),
                                    {.width = options.width.value(), .seed = options.seed});
                     });
  }

  /// The exact diagram or else that of A*C, if one is small enough. Top-down is not tried: at these
  /// sizes its longest path is far above the root bound.
  [[nodiscard]] std::optional<CompiledDiagram> try_small_ones(DiagramOptions options) const {
    constexpr double share = 0.25;
    for (const DiagramMethod method : {DiagramMethod::exact, DiagramMethod::astar}) {
      options.method = method;
      const auto attempt = [&] { return compile(options, options.target_nodes); };
      if (auto diagram = try_diagram(share, options, context.budget, attempt)) return diagram;
    }
    return {};
  }

  /// The last resort of `automatic`.
  [[nodiscard]] CompiledDiagram compile_narrow(DiagramOptions options) const {
    options.method = DiagramMethod::restricted;
    options.width = std::clamp<std::size_t>(options.target_nodes / (context.upper_bound() + 1), 1,
                                            options.width.value_or(no_node));
    return compile(options);
  }

  const M& model;
  /// Makes the guide of a restricted diagram.
  std::function<std::unique_ptr<Guide<M>>()> make_guide;
  RunContext& context;
};

}  // namespace lcsdd::internal
