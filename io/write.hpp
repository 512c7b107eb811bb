// Writes an instance as a file's content.
#pragma once

#include <lcsdd/io/read/options.hpp>
#include <lcsdd/problems/common/instance.hpp>

#include <string>

namespace lcsdd {

/// Text that reads back, in `format`, as the same strings, pattern and arcs. Only FASTA,
/// dot-bracket and BPSEQ keep the names. `automatic` takes the first format that holds the
/// instance: for characters FASTA, benchmark or lines, with a pattern `constrained`, with arcs
/// dot-bracket or BPSEQ, and for tokens `repetition_free` or `tokens`.
///
/// @throws std::invalid_argument if the format cannot hold the instance.
std::string to_text(const Instance& instance, Format format = Format::automatic);

}  // namespace lcsdd
