// A result as text for people.
#pragma once

#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/io/read.hpp>

#include <string>

namespace lcsdd::internal {

/// Lines of a label and its value. Strings count from 1.
std::string summarize(const Input& input, BoundMethod method, const Result& result);

}  // namespace lcsdd::internal
