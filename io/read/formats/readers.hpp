// A reader for each format, and a test of whether lines start in that format.
//
// A reader adds at least one record, or throws an InputError. A test looks at few lines, and leaves
// the faults further down to the reader, which can name them.
#pragma once

#include <lcsdd/io/read/instance_builder.hpp>
#include <lcsdd/io/read/text.hpp>

#include <string_view>

namespace lcsdd::internal {

void read_benchmark(const Text& text, InstanceBuilder& builder);
void read_constrained(const Text& text, InstanceBuilder& builder);
void read_patterns(const Text& text, InstanceBuilder& builder);
void read_restricted(const Text& text, InstanceBuilder& builder);
void read_repetition_free(const Text& text, InstanceBuilder& builder);
void read_fasta(const Text& text, InstanceBuilder& builder);
void read_lines(const Text& text, InstanceBuilder& builder);
void read_tokens(const Text& text, InstanceBuilder& builder);
void read_dot_bracket(const Text& text, InstanceBuilder& builder);
void read_bpseq(const Text& text, InstanceBuilder& builder);
void read_ct(const Text& text, InstanceBuilder& builder);
void read_fastq(const Text& text, InstanceBuilder& builder);
void read_clustal(const Text& text, InstanceBuilder& builder);
void read_stockholm(const Text& text, InstanceBuilder& builder);
void read_csv(const Text& text, InstanceBuilder& builder);
void read_tsv(const Text& text, InstanceBuilder& builder);
void read_phylip(const Text& text, InstanceBuilder& builder);
void read_pir(const Text& text, InstanceBuilder& builder);
void read_wrapped(const Text& text, InstanceBuilder& builder);

bool starts_benchmark(Lines lines);
bool starts_constrained(Lines lines);
bool starts_patterns(Lines lines);
bool starts_restricted(Lines lines);
bool starts_repetition_free(Lines lines);
/// Only records without a name. Those with one start like FASTA.
bool starts_dot_bracket(Lines lines);
bool starts_bpseq(Lines lines);
bool starts_ct(Lines lines);
bool starts_fastq(Lines lines);
bool starts_clustal(Lines lines);
/// The rows of an alignment, with no title above them.
bool starts_clustal_rows(Lines lines);
bool starts_stockholm(Lines lines);
bool starts_phylip(Lines lines);
bool starts_pir(Lines lines);

/// Whether there are only integers and comments, and some line has more than one.
bool is_lines_of_integers(const Lines& lines);
/// `csv` or `tsv`. Unless the file is certain to be a table, `automatic` if no column stands out.
Format table_format(const Text& text, bool is_certain);

/// Whether the line is two whole numbers, as at the top of a benchmark file.
bool is_benchmark_header(std::string_view line);
bool is_length_and_string(std::string_view line);
inline bool is_fasta_header(const Line& line) { return line.text.starts_with('>'); }
/// Whether the line can only be the structure of an RNA.
bool has_brackets(const Line& line);

// Recognises a file's format by its content, and refuses those that would be misread.

inline bool asks_for_table(const ReadOptions& options) {
  return !options.column.empty() || options.header != Header::automatic;
}

/// The format in the options, or if that is `automatic` the one that the content shows. Moves the
/// start of `text` past a title.
///
/// @throws InputError if the content is ambiguous or in a format that has no reader. Any text may
/// be requested as `lines`.
Format choose_format(Text& text);

/// @throws InputError if the file bears the marks of a format that has no reader.
void refuse_foreign_format(const Text& text);

/// For a file with no marks of a format: `wrapped` if it is plainly that, and otherwise `lines`.
///
/// Any text can be read as one string per line, so this looks for signs that it is something else.
/// It warns of those that plain text may have too.
/// @throws InputError for the others.
Format unmarked_format(const Text& text);

}  // namespace lcsdd::internal
