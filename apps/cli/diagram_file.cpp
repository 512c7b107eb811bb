#include "diagram_file.hpp"

#include "graphviz.hpp"

#include <lcsdd/io/diagram/dot.hpp>
#include <lcsdd/io/diagram/json.hpp>
#include <lcsdd/io/html/page.hpp>
#include <lcsdd/io/names.hpp>

#include <fmt/format.h>

#include <stdexcept>

namespace lcsdd::internal {
namespace {

constexpr auto extensions = std::to_array<Named<DiagramFormat>>({
    {".json", DiagramFormat::json},
    {".dot", DiagramFormat::dot},
    {".svg", DiagramFormat::svg},
    {".html", DiagramFormat::html},
});

constexpr std::size_t nodes_in_a_picture = 500;

void check_layout(const CompiledDiagram& diagram, std::size_t limit) {
  const std::size_t size = layout_size(diagram);
  if (size <= limit) return;
  throw std::invalid_argument(fmt::format(
      "the diagram is too large to lay out: {} nodes and {} arcs make a layout of size {}, and the "
      "limit is {}. Write .html or .json; keep a part, as with --slack 0 or --depths :20; compile "
      "a narrower one; or wait for Graphviz with --layout-limit none",
      diagram.nodes.size(), diagram.arcs.size(), size, limit));
}

}  // namespace

std::optional<DiagramFormat> diagram_format_of(const std::string& file) {
  return value_of(extension_of(file), extensions);
}

DiagramFile::DiagramFile(const DiagramCommand& command)
    : format_(diagram_format_of(command.output).value()),
      layout_limit_(command.layout_limit),
      limits_(command.file_limits),
      file_(command.output, command.files) {
  if (format_ == DiagramFormat::svg) check_graphviz();
}

DiagramOptions DiagramFile::fitted(DiagramOptions options) const {
  if (!is_laid_out(format_)) return options;
  if (format_ == DiagramFormat::svg && limits_.seconds)
    options.limits.seconds = *limits_.seconds / 2;
  options.target_nodes = nodes_in_a_picture;
  options.suits = [limit = layout_limit_](const CompiledDiagram& diagram) {
    return !limit || layout_size(diagram) <= *limit;
  };
  return options;
}

void DiagramFile::write(const CompiledDiagram& diagram) const {
  if (is_laid_out(format_) && layout_limit_) check_layout(diagram, *layout_limit_);
  const Content dot_text = [&](std::ostream& out) { write_dot(out, diagram); };
  file_.write([&](std::ostream& out) {
    switch (format_) {
      case DiagramFormat::json:
        return write_json(out, diagram);
      case DiagramFormat::dot:
        return dot_text(out);
      case DiagramFormat::svg:
        return lay_out(dot_text, out, limits_);
      case DiagramFormat::html:
        return write_diagram_page(out, diagram);
    }
  });
}

}  // namespace lcsdd::internal
