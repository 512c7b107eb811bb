// Finds input that is legal in every format, but probably a mistake.
#pragma once

#include <lcsdd/problems/io/record.hpp>
#include <lcsdd/problems/io/text.hpp>

#include <vector>

namespace lcsdd::internal {

/// One warning for all the empty records of a file.
void warn_of_empty_records(const Text& text, const std::vector<Record>& records,
                           Warnings& warnings);

/// Warns of a single string, and of nucleotides that are spelled in two ways.
void warn_of_odd_instance(const Instance& instance, Warnings& warnings);

}  // namespace lcsdd::internal
