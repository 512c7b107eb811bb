// Parses the values of options. A bad one gets a std::invalid_argument that says what is valid.
//
// CLI11's own conversions read 010 as octal, and let -1 wrap around in an unsigned option.
#pragma once

#include <lcsdd/problems/diagram.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

namespace lcsdd::internal {

/// The most of anything that is counted in 32 bits, such as nodes and positions.
inline constexpr std::uint64_t max_count = std::numeric_limits<std::int32_t>::max();

std::uint64_t parse_count(std::string_view text, std::uint64_t least, std::uint64_t most);

/// A number of symbols, from 0.
Value parse_length(std::string_view text);

/// A count of at least 1, or "none".
std::optional<std::size_t> parse_count_or_none(std::string_view text);

/// A number from 0 to 1.
double parse_fraction(std::string_view text);

/// A number of at least 1.
double parse_factor(std::string_view text);

/// A number from 0.01 to 16.
double parse_norm(std::string_view text);

/// A number above 0, or "none".
std::optional<double> parse_seconds(std::string_view text);

double parse_work(std::string_view text);

/// A size of at least 1 MiB: bytes, or a number with K, M, G or T, which are powers of 1024.
std::size_t parse_bytes(std::string_view text);

/// "A:B" with A at most B, "A:" or ":B", as a cut with no slack.
DiagramCut parse_depths(std::string_view text);

}  // namespace lcsdd::internal
