// Files compressed with gzip, and with bgzip, which writes many gzip members in a row.
#pragma once

#include <lcsdd/io/read/options.hpp>
#include <lcsdd/io/read/read_budget.hpp>

#include <string>
#include <string_view>

namespace lcsdd::internal {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// The content of all members. Like `fetch`, it stops early on binary content.
/// @throws InputError if the data is damaged or cut off, or its content does not fit.
std::string gunzip(const Source& source, const std::string& encoding, ReadBudget& budget);

}  // namespace lcsdd::internal
