// Brings a file's bytes into memory.
#pragma once

#include <lcsdd/problems/io/read.hpp>

#include <string>

namespace lcsdd::internal {

/// The file at `path`, or standard input for "-". Stops soon after a NUL byte, which no format
/// allows, so that a huge binary file is refused at once.
///
/// @throws InputError if the file cannot be opened or read.
Source load(const std::string& path);

}  // namespace lcsdd::internal
