// Reads an instance from files or from memory.
#pragma once

#include <lcsdd/io/read/options.hpp>

namespace lcsdd {

/// Joins the strings of all the files into one instance. The path "-" is standard input.
///
/// @throws InputError if a file cannot be read, is malformed, has an unsupported format or is past
/// a limit.
/// @throws std::invalid_argument if there is no path, or the options do not suit the files.
Input read_instance(const std::vector<std::string>& paths, const ReadOptions& options = {});

/// Like `read_instance`, for files that are in memory.
Input parse_instance(std::vector<Source> sources, const ReadOptions& options = {});

}  // namespace lcsdd
