// Reads an instance from files or from memory.
#pragma once

#include <lcsdd/problems/instance.hpp>
#include <lcsdd/problems/io/format.hpp>
#include <lcsdd/problems/io/input_error.hpp>

#include <string>
#include <vector>

namespace lcsdd {

struct ReadOptions {
  Format format = Format::automatic;
  Problem problem = Problem::lcs;
};

/// The content of a file, and what messages call it.
struct Source {
  std::string name{};
  std::string bytes{};
};

/// An instance, and how it was read.
struct Input {
  /// Its alphabet is in the order of the symbols' code points.
  Instance instance{};
  /// The format of each file.
  std::vector<Format> formats{};
  /// What is legal but probably a mistake, one sentence each.
  std::vector<std::string> warnings{};
};

/// Joins the strings of all the files into one instance. The path "-" is standard input.
///
/// @throws InputError if a file cannot be read, is malformed or has an unsupported format.
/// @throws std::invalid_argument if there is no path.
Input read_instance(const std::vector<std::string>& paths, const ReadOptions& options = {});

/// Like `read_instance`, for files that are in memory.
Input parse_instance(std::vector<Source> sources, const ReadOptions& options = {});

}  // namespace lcsdd
