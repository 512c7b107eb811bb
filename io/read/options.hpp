// What to read, and how.
#pragma once

#include <lcsdd/mdd/support/input_error.hpp>
#include <lcsdd/mdd/support/limits.hpp>
#include <lcsdd/problems/common/instance.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lcsdd {

// The file formats of an instance.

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
  csv,         ///< A column of a table, whose separator is a comma, a semicolon, a bar or a tab.
  tsv,         ///< A column of a table, whose separator is a tab.
  phylip,      ///< An alignment below a line "sequences columns", sequential or interleaved.
  pir,         ///< Like `fasta`, with a line of description and a '*' at the end of each sequence.
  wrapped,     ///< Molecules without names, on any number of lines, with blank lines between them.
  patterns,    ///< Like `benchmark`, with required patterns below the strings.
  restricted,  ///< The same with forbidden ones.
};

/// `automatic` folds to upper case in the biological formats only.
enum class Case { automatic, keep, fold };

/// The gaps of an alignment are '-', '.' and '~'. `automatic` drops them in the biological formats.
enum class Gaps { automatic, keep, drop };

/// The letters that stand for one of several residues.
enum class AmbiguityCodes { none, nucleotide, protein };

/// For lines that start with '#', in the formats whose strings may do so too. `automatic` keeps
/// them with a warning, unless they cannot be data.
enum class Comments { automatic, keep, skip };

/// Whether the first row of a table names its columns.
enum class Header { automatic, present, absent };

struct ReadOptions {
  Format format = Format::automatic;
  Problem problem = Problem::lcs;
  /// A required pattern of `constrained`, beside those of the files. It is read like the first
  /// file's strings.
  std::optional<std::string> pattern{};
  /// The records to keep: numbers from 1, ranges such as "2-5" and "2-", or names. Empty: all.
  std::vector<std::string> records{};
  Case letter_case = Case::automatic;
  Gaps gaps = Gaps::automatic;
  AmbiguityCodes drop_ambiguous = AmbiguityCodes::none;
  /// Reads U as T, so that RNA matches DNA.
  bool u_as_t = false;
  /// Input that cannot be read within the time and the memory, or before a stop, is refused.
  Limits limits{.seconds = std::nullopt};
  /// A name that iconv knows, for files without a byte-order mark. Empty: UTF-8, else Latin-1.
  std::string encoding{};
  /// The lines to leave out at the top of each file.
  std::size_t skip_lines = 0;
  Comments comments = Comments::automatic;
  /// Whether the symbols of lines and of cells are the words between blanks.
  bool tokens = false;
  /// A table's column of strings, by its heading or its number from 1. Empty: the evident one.
  std::string column{};
  Header header = Header::automatic;
  /// Further patterns of `constrained`, read like `pattern`.
  std::vector<std::pair<PatternKind, std::string>> more_patterns{};
};

/// The content of a file, and what messages call it.
struct Source {
  std::string name{};
  std::string bytes{};
};

/// An instance, and how it was read.
struct Input {
  /// Its alphabet is in the order of the symbols' code points, but whole numbers come first and in
  /// the order of their values.
  Instance instance{};
  /// The format of each file.
  std::vector<Format> formats{};
  /// What is legal but probably a mistake, one sentence each.
  std::vector<std::string> warnings{};
  /// Each way in which files were read, such as "FASTA (case folded, gaps dropped)".
  std::vector<std::string> readings{};
  /// How the instance differs from the files, such as "12 gaps dropped".
  std::vector<std::string> changes{};
};

}  // namespace lcsdd
