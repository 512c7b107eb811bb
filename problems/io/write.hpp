// Writes an instance as a file's content.
#pragma once

#include <lcsdd/problems/instance.hpp>
#include <lcsdd/problems/io/format.hpp>

#include <string>

namespace lcsdd {

/// Text that reads back, in `format`, as the same strings. Only FASTA keeps the names.
/// `automatic` takes the first of FASTA, the benchmark format and lines that has the symbols.
///
/// @throws std::invalid_argument if the format cannot hold the instance.
std::string to_text(const Instance& instance, Format format = Format::automatic);

}  // namespace lcsdd
