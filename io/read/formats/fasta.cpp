// FASTA: a line ">name", then the sequence on any number of lines.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/residues.hpp>

namespace lcsdd::internal {

void read_fasta(const Text& text, InstanceBuilder& builder) {
  Lines lines = text.lines().find(is_fasta_header);
  if (!lines) text.fail(0, "no line starts with '>', so there is no FASTA record");
  std::string residues;
  while (lines) {
    const Line header = lines.take();
    residues.clear();
    for (; lines && !is_fasta_header(*lines); lines.take()) {
      append_residues(text, *lines, lines->text, residues);
    }
    builder.add({.name = name_in(text, header), .line = header.number, .text = residues});
  }
}

}  // namespace lcsdd::internal
