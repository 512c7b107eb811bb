// Brings a file's bytes into memory, and turns them into text.
#pragma once

#include <lcsdd/io/read/options.hpp>
#include <lcsdd/io/read/read_budget.hpp>

#include <string>

namespace lcsdd::internal {

/// The file at `path`, or standard input for "-". Stops soon after the bytes show that they are
/// binary, so that a huge file of that kind is refused at once.
///
/// @param encoding as in `ReadOptions`.
/// @throws InputError if the file cannot be opened or read.
Source fetch(const std::string& path, const std::string& encoding, ReadBudget& budget);

/// Undoes gzip, and recodes the text as UTF-8 if its encoding is marked or named.
/// @throws InputError if either fails.
void unpack(Source& source, const std::string& encoding, ReadBudget& budget);

/// Both, for a file that is not an instance.
Source load(const std::string& path);

}  // namespace lcsdd::internal
