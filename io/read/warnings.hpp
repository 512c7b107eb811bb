// Finds input that is legal, but probably a mistake.
#pragma once

#include <lcsdd/io/read/text.hpp>

namespace lcsdd::internal {

/// Any text fits the format of one string per line, so this warns of what suggests another.
void warn_of_other_formats(const Text& text);

/// Warns of strings that make the problem trivial, and of symbols that are spelled in two ways.
void warn_of_odd_instance(const Instance& instance, const ReadOptions& options, ReadBudget& budget,
                          Warnings& warnings);

}  // namespace lcsdd::internal
