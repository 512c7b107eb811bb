// A reader for each format. Each returns at least one record, or throws an InputError.
#pragma once

#include <lcsdd/problems/io/record.hpp>
#include <lcsdd/problems/io/text.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

std::vector<Record> read_benchmark(const Text& text);
std::vector<Record> read_fasta(const Text& text, Warnings& warnings);
std::vector<Record> read_lines(const Text& text, Warnings& warnings);

/// The number of strings, if `line` is a benchmark file's header.
std::optional<std::size_t> benchmark_count(std::string_view line);

inline bool is_fasta_header(const Line& line) { return line.text.starts_with('>'); }

/// The lines above the first FASTA record that are not comments.
std::vector<Line> fasta_preamble(const Text& text);

}  // namespace lcsdd::internal
