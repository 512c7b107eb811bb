// Reads an instance from files or from memory.
#pragma once

#include <lcsdd/io/read/options.hpp>

namespace lcsdd {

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
