// An alignment in blocks, each of which has a line "name residues" for every sequence.
#pragma once

#include <lcsdd/io/read/instance_builder.hpp>
#include <lcsdd/io/read/text.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

class BlockAlignment {
 public:
  explicit BlockAlignment(const Text& text) : text_(text) {}

  /// @param residues the part of the line at `lines` that follows `name`.
  void add_row(const Lines& lines, std::string_view name, std::string_view residues);
  /// A part of the structure of the last row, or for an empty name of all that have none.
  void add_structure(const Line& line, std::string_view name, std::string_view marks);

  /// Adds a record for each sequence, and starts anew.
  /// @param end the alignment's last line.
  void deliver(InstanceBuilder& builder, std::size_t end);

 private:
  struct Structure {
    std::string marks{};
    std::size_t line = 0;
  };

  struct Sequence {
    std::string_view name{};
    std::size_t line = 0;
    std::string residues{};
    Structure structure{};
  };

  bool starts_second_block(const Lines& lines, std::string_view name) const;

  const Text& text_;
  std::vector<Sequence> sequences_;
  Structure consensus_;
  std::size_t rows_ = 0;
  std::size_t last_line_ = 0;
};

}  // namespace lcsdd::internal
