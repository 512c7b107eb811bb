#include <lcsdd/problems/common/recording.hpp>

#include <lcsdd/problems/common/diagram_converter.hpp>
#include <lcsdd/problems/common/string_model.hpp>

#include <cstdint>
#include <optional>

namespace lcsdd::internal {

LCSDD_RECORD(StringModel<std::uint16_t>);
LCSDD_RECORD(StringModel<std::uint32_t>);

CompiledDiagram root_alone(const Sequences& sequences, const Outline& outline, Value bound,
                           std::optional<StopReason> reason) {
  using namespace recording;
  CompiledDiagram diagram = begin_diagram(outline, reason);
  diagram.nodes.push_back({.rest = bound,
                           .exact = true,
                           .expanded = !reason,
                           .cutset = reason && diagram.kind != DiagramKind::restricted});
  diagram.states.resize(diagram.strings.size());
  add_terminal(diagram, sequences);
  close(diagram);
  return diagram;
}

}  // namespace lcsdd::internal
