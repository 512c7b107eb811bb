// A result, or the check of one, as text for people.
#pragma once

#include <lcsdd/io/read.hpp>
#include <lcsdd/problems/verify.hpp>

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

namespace lcsdd::internal {

/// Lines of a label and its value. Strings and positions count from 1.
void write_summary(std::ostream& out, const Input& input, std::string_view method,
                   const Result& result, bool with_positions);

/// The same for a saved result in which no fault was found.
std::string summarize_check(const Input& input, const SavedResult& saved,
                            const std::optional<Recheck>& recheck);

std::string summarize_fault(std::string_view fault);

}  // namespace lcsdd::internal
