// The file formats of an instance.
#pragma once

namespace lcsdd {

enum class Format {
  automatic,  ///< Chosen from the content.
  benchmark,  ///< A line "strings alphabet", then lines "length string". A byte is a symbol.
  fasta,      ///< Named records. Case is folded and gaps are dropped.
  lines,      ///< One string per line. A Unicode character is a symbol.
};

}  // namespace lcsdd
