// A result in the JSON form that scripts rely on.
#pragma once

#include <lcsdd/problems/bound.hpp>

#include <string>

namespace lcsdd {

/// What `bound` returned, as one line of JSON in schema 1. The text is ASCII, with no line end.
std::string to_json(const Instance& instance, BoundMethod method, const Result& result);

}  // namespace lcsdd
