#include "values.hpp"

#include <fmt/format.h>
#include <boost/algorithm/string/predicate.hpp>

#include <charconv>
#include <stdexcept>

namespace lcsdd::internal {
namespace {

/// All of `text` as a number, if it is one from `least` to `most`.
template <class Number>
std::optional<Number> to_number(std::string_view text, Number least, Number most) {
  Number number{};
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, number);
  if (error == std::errc{} && end == last && number >= least && number <= most) return number;
  return std::nullopt;
}

template <class Number>
Number expect(std::optional<Number> number, std::string_view text, std::string_view valid) {
  if (!number) throw std::invalid_argument(fmt::format("expected {}, not '{}'", valid, text));
  return *number;
}

/// The bytes in a unit such as G, GB or GiB, in either case.
std::optional<double> unit_bytes(std::string_view unit) {
  double bytes = 1;
  if (unit.empty()) return bytes;
  for (const char prefix : std::string_view("KMGT")) {
    bytes *= 1024;
    for (const char* suffix : {"", "B", "iB"}) {
      if (boost::iequals(unit, fmt::format("{}{}", prefix, suffix))) return bytes;
    }
  }
  return std::nullopt;
}

}  // namespace

std::uint64_t parse_count(std::string_view text, std::uint64_t least, std::uint64_t most) {
  return expect(to_number(text, least, most), text,
                fmt::format("a whole number from {} to {}", least, most));
}

Value parse_length(std::string_view text) {
  return static_cast<Value>(parse_count(text, 0, max_count));
}

std::optional<std::size_t> parse_count_or_none(std::string_view text) {
  if (text == "none") return std::nullopt;
  return expect(to_number<std::size_t>(text, 1, max_count), text,
                fmt::format("'none' or a whole number from 1 to {}", max_count));
}

double parse_fraction(std::string_view text) {
  return expect(to_number(text, 0.0, 1.0), text, "a number from 0 to 1");
}

double parse_factor(std::string_view text) {
  return expect(to_number(text, 1.0, 1e9), text, "a number from 1 to 1e9");
}

double parse_norm(std::string_view text) {
  return expect(to_number(text, 0.01, 16.0), text, "a number from 0.01 to 16");
}

std::optional<double> parse_seconds(std::string_view text) {
  if (text == "none") return std::nullopt;
  // The upper end keeps a deadline within the range of a clock that counts nanoseconds.
  return expect(to_number(text, 1e-9, 1e9), text, "'none' or seconds above 0, up to 1e9");
}

double parse_work(std::string_view text) {
  return expect(to_number(text, 1e-9, 1e9), text, "a number above 0, up to 1e9");
}

std::size_t parse_bytes(std::string_view text) {
  constexpr double least = 0x1p20;
  constexpr double most = 0x1p60;
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
  const auto unit = unit_bytes(text.substr(digits.size()));
  const auto number = unit ? to_number(digits, least / *unit, most / *unit) : std::nullopt;
  const double units = expect(number, text, "a size of at least 1M, such as 500M or 1.5G");
  return static_cast<std::size_t>(units * unit.value_or(1));
}

DiagramCut parse_depths(std::string_view text) {
  constexpr std::string_view valid = "a range such as 10:20, 10: or :20";
  const std::size_t colon = text.find(':');
  if (colon == text.npos || text.size() == 1) expect<int>({}, text, valid);
  const auto end_of_range = [&](std::string_view digits, std::uint32_t least) {
    std::optional<std::uint32_t> depth;
    if (digits.empty()) return depth;
    return depth = expect(to_number<std::uint32_t>(digits, least, max_count), text, valid);
  };
  const auto first = end_of_range(text.substr(0, colon), 0);
  return {.min_depth = first, .max_depth = end_of_range(text.substr(colon + 1), first.value_or(0))};
}

}  // namespace lcsdd::internal
