// The parts that summaries are made of. A row is a line of a label and its value.
#pragma once

#include <lcsdd/io/read.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

/// Where long values are wrapped.
inline constexpr std::size_t value_columns = 60;

std::string row(std::string_view label, std::string_view value);

/// Such as "1 node" or "2 nodes".
std::string counted(std::size_t count, std::string_view noun);

std::string infeasible_rows(const Instance& instance);

std::string_view describe_end(std::optional<StopReason> reason);
std::string numbered_name(const Instance& instance, std::size_t string);

/// The numbered names of the first few of `strings`.
std::string name_rows(const Instance& instance, const std::vector<std::size_t>& strings);
std::string word_rows(std::string_view label, const Instance& instance, const Word& word);

}  // namespace lcsdd::internal
