// A result as text for people.
#pragma once

#include <lcsdd/io/read.hpp>
#include <lcsdd/problems/common/result.hpp>

#include <iosfwd>
#include <string_view>

namespace lcsdd::internal {

/// Lines of a label and its value. Strings and positions count from 1.
void write_summary(std::ostream& out, const Input& input, std::string_view method,
                   const Result& result, bool with_positions);

}  // namespace lcsdd::internal
