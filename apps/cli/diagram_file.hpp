// The file that `diagram` writes, in the format that its extension names.
#pragma once

#include "command_line.hpp"
#include "output_file.hpp"

#include <optional>
#include <string>

namespace lcsdd::internal {

enum class DiagramFormat { json, dot, svg, html };

/// By the extension, in either case.
std::optional<DiagramFormat> diagram_format_of(const std::string& file);

/// Whether Graphviz has to place every node and arc.
constexpr bool is_laid_out(DiagramFormat format) {
  return format == DiagramFormat::dot || format == DiagramFormat::svg;
}

/// Is checked before a run, Graphviz included, and is written after it.
class DiagramFile {
 public:
  explicit DiagramFile(const DiagramCommand& command);

  /// The options, with `auto` aiming at a size that suits the format, and time left for Graphviz.
  [[nodiscard]] DiagramOptions fitted(DiagramOptions options) const;

  /// @throws std::invalid_argument with advice, if the diagram is too large to lay out.
  void write(const CompiledDiagram& diagram) const;

 private:
  DiagramFormat format_;
  std::optional<std::size_t> layout_limit_;
  Limits limits_;
  OutputFile file_;
};

}  // namespace lcsdd::internal
