// Finds input that is legal in every format, but probably a mistake.
#pragma once

#include <lcsdd/problems/io/text.hpp>

namespace lcsdd::internal {

/// Any text fits the format of one string per line, so this warns of what suggests another.
void warn_of_other_formats(const Text& text);

/// Warns of a single string, and of nucleotides that are spelled in two ways.
void warn_of_odd_instance(const Instance& instance, Warnings& warnings);

}  // namespace lcsdd::internal
