#include <lcsdd/io/diagram/custom_writers.hpp>

#include <lcsdd/io/diagram/json.hpp>
#include <lcsdd/io/diagram/json_fields.hpp>
#include <lcsdd/io/diagram/json_items.hpp>
#include <lcsdd/io/diagram/picture.hpp>
#include <lcsdd/io/text_stream.hpp>
#include <lcsdd/problems/common/names.hpp>

#include <algorithm>

namespace lcsdd::custom {
namespace {

std::string value_or_word(Value value, const char* word) {
  return value == no_solution ? word : std::to_string(value);
}

bool is_ending(const CompiledDiagram::Arc& arc, const Diagram& diagram) {
  return arc.to + 1 == diagram.nodes.size();
}

}  // namespace

void write_json(std::ostream& out, const Diagram& diagram) {
  using namespace internal;
  const auto stop = diagram.stopped_by;
  TextStream text(out);
  text.print(R"({{"schema":{},"problem":"custom","kind":"{}","complete":{},"bound":{},)"
             R"("stopped_by":{},"root":0,"terminal":{},"nodes":[)",
             diagram_schema, name_of(diagram.kind),
             !stop && std::ranges::all_of(diagram.nodes, &CompiledDiagram::Node::expanded),
             value_or_word(diagram.bound, "null"),
             stop ? json_string(name_of(*stop, stop_names)) : "null", diagram.nodes.size() - 1);
  for (std::size_t id = 0; id < diagram.nodes.size(); ++id) {
    const CompiledDiagram::Node& node = diagram.nodes[id];
    text.print(R"({}{{"id":{},"state":[{}],"value":{},"depth":{},"rest":{})", before_item(id), id,
               fmt::join(diagram.states[id], ","), value_or_word(node.value, "null"), node.depth,
               value_or_word(node.rest, "null"));
    write_sorts(text, node);
    text.print("}}");
  }
  text.print("],\n\"arcs\":[");
  for (std::size_t at = 0; at < diagram.arcs.size(); ++at) {
    const CompiledDiagram::Arc& arc = diagram.arcs[at];
    write_arc(text, at, arc,
              is_ending(arc, diagram) ? "null" : json_string(diagram.names.at(arc.symbol)));
  }
  text.print("]}}\n");
  text.flush();
}

void write_dot(std::ostream& out, const Diagram& diagram) {
  using namespace internal;
  const auto state_text = [&](NodeId id, std::size_t most) {
    return cells_as_text<Cell>(diagram.states[id], most);
  };
  const auto arc_label = [&](const CompiledDiagram::Arc& arc) {
    const std::string name = is_ending(arc, diagram) ? "" : dot_text(diagram.names.at(arc.symbol));
    return arc.weight == 0 ? name : fmt::format("{} {:+}", name, arc.weight);
  };
  std::vector<std::string> captions{
      fmt::format("Kind: {}. Upper bound: {}.", name_of(diagram.kind),
                  value_or_word(diagram.bound, "there is no solution")),
      "A node shows its state, and an arc its move and weight."};
  if (diagram.stopped_by) captions.emplace_back("A limit left the diagram incomplete.");
  write_picture(out, {diagram.nodes, diagram.arcs, state_text, arc_label, captions});
}

}  // namespace lcsdd::custom
