// A result in the JSON form that scripts rely on.
#pragma once

#include <lcsdd/io/read.hpp>
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/saved_result.hpp>
#include <lcsdd/problems/solve.hpp>

#include <iosfwd>
#include <string>
#include <string_view>

namespace lcsdd {

/// What `bound` returned, as one line of JSON in schema 1. The text is ASCII, with no line end.
std::string to_json(const Instance& instance, BoundMethod method, const Result& result);

/// The same for `solve`. The positions are the earliest, unless the result has its own.
std::string to_json(const Instance& instance, SolveMethod method, const Result& result);

namespace internal {

inline constexpr int result_schema = 1;

/// What `to_json` returns, with no copy in memory.
void write_result(std::ostream& out, const Instance& instance, std::string_view method,
                  const Result& result);

/// Reads a result back. Fields that `SavedResult` lacks are ignored.
/// @throws InputError if it is not JSON, has another schema, or has a malformed field.
SavedResult parse_result(const Source& source);

}  // namespace internal
}  // namespace lcsdd
