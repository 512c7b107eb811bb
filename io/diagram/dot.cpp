#include <lcsdd/io/diagram/dot.hpp>

#include <lcsdd/io/diagram/captions.hpp>
#include <lcsdd/io/diagram/picture.hpp>

namespace lcsdd {

void write_dot(std::ostream& out, const CompiledDiagram& diagram) {
  using namespace internal;
  std::vector<std::string> labels;
  for (const std::string& symbol : diagram.instance.alphabet) labels.push_back(dot_text(symbol));
  const auto state_text = [&](NodeId id, std::size_t most) {
    return cells_as_text(diagram.state(id), most);
  };
  const auto arc_label = [&](const CompiledDiagram::Arc& arc) {
    return arc.symbol == no_symbol ? "" : labels[arc.symbol];
  };
  std::vector<std::string> captions = captions_of(diagram, statistics_of(diagram));
  captions.emplace_back("A node shows how many symbols of each string are passed.");
  write_picture(out, {diagram.nodes, diagram.arcs, state_text, arc_label, captions});
}

std::size_t layout_size(const CompiledDiagram& diagram) {
  return internal::layout_size(diagram.nodes, diagram.arcs);
}

}  // namespace lcsdd
