// Runs a compiler with a recorder, and turns the record into a `CompiledDiagram`.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/compilation.hpp>
#include <lcsdd/problems/common/compiled_diagram.hpp>

#include <functional>

namespace lcsdd::internal {

/// What is known of a diagram before it is compiled.
struct Outline {
  DiagramMethod method;
  /// The strings of the model's cells, in ascending order.
  std::vector<std::size_t> strings;
  /// More nodes end the compilation, as a lack of memory does.
  std::size_t max_nodes = no_node;
};

/// `compile` is stopped while the time and the memory that are left suffice to write the diagram
/// out.
/// @throws Stopped only if there is no room for the root.
template <Model M>
CompiledDiagram record(const M& model, const Sequences& sequences, const Outline& outline,
                       Budget& budget, const std::function<void(Compilation<M>&)>& compile);

/// The diagram of a run that was stopped before it had a model, or with no reason, of an infeasible
/// instance.
CompiledDiagram root_alone(const Sequences& sequences, const Outline& outline, Value bound,
                           std::optional<StopReason> reason);

}  // namespace lcsdd::internal
