// The rows of a summary that say what was read, and how.
#pragma once

#include <lcsdd/io/read.hpp>

#include <string>

namespace lcsdd::internal {

std::string describe_instance(const Instance& instance);
std::string input_rows(const Input& input);

}  // namespace lcsdd::internal
