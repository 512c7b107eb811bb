// The file formats of an instance.
#pragma once

namespace lcsdd {

enum class Format {
  automatic,        ///< Chosen from the content.
  benchmark,        ///< A line "strings alphabet", then lines "length string". A byte is a symbol.
  fasta,            ///< Named records. Case is folded and gaps are dropped.
  lines,            ///< One string per line. A Unicode character is a symbol.
  constrained,      ///< Like `benchmark`, with a pattern above the strings.
  repetition_free,  ///< A line "strings alphabet", then for each a length and a line of integers.
  tokens,           ///< One string per line. A word or number is a symbol.
  dot_bracket,      ///< RNA: a sequence, and below it the brackets of its structure.
  bpseq,            ///< RNA: lines "index base partner".
  ct,               ///< RNA: a line "length title", then six columns for each base.
  fastq,            ///< Named reads. Their qualities are ignored.
  clustal,          ///< An alignment in blocks.
  stockholm,        ///< An alignment in blocks, which may have RNA structures.
  csv,  ///< A column of a table, whose separator is a comma, a semicolon, a bar or a tab.
  tsv,  ///< A column of a table, whose separator is a tab.
};

}  // namespace lcsdd
