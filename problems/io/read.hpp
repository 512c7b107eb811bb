// Reads an instance from files or from memory.
#pragma once

#include <lcsdd/mdd/limits.hpp>
#include <lcsdd/problems/instance.hpp>
#include <lcsdd/problems/io/format.hpp>
#include <lcsdd/problems/io/input_error.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace lcsdd {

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
  /// The pattern of `constrained`, if no file has one. It is read like the first file's strings.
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

/// Joins the strings of all the files into one instance. The path "-" is standard input.
///
/// @throws InputError if a file cannot be read, is malformed, has an unsupported format or is past
/// a limit.
/// @throws std::invalid_argument if there is no path, or the options do not suit the files.
Input read_instance(const std::vector<std::string>& paths, const ReadOptions& options = {});

/// Like `read_instance`, for files that are in memory.
Input parse_instance(std::vector<Source> sources, const ReadOptions& options = {});

}  // namespace lcsdd
