// The words for the enumerators of reading, writing and generating.
#pragma once

#include <lcsdd/io/generate.hpp>
#include <lcsdd/io/read/options.hpp>
#include <lcsdd/problems/common/names.hpp>

namespace lcsdd::internal {

inline constexpr auto format_names = std::to_array<Named<Format>>({
    {"auto", Format::automatic},
    {"benchmark", Format::benchmark},
    {"fasta", Format::fasta},
    {"lines", Format::lines},
    {"constrained", Format::constrained},
    {"repetition-free", Format::repetition_free},
    {"tokens", Format::tokens},
    {"dot-bracket", Format::dot_bracket},
    {"bpseq", Format::bpseq},
    {"ct", Format::ct},
    {"fastq", Format::fastq},
    {"clustal", Format::clustal},
    {"stockholm", Format::stockholm},
    {"csv", Format::csv},
    {"tsv", Format::tsv},
    {"phylip", Format::phylip},
    {"pir", Format::pir},
    {"wrapped", Format::wrapped},
    {"patterns", Format::patterns},
    {"restricted", Format::restricted},
});

/// The formats that `to_text` writes.
inline constexpr auto written_format_names = std::to_array<Named<Format>>({
    {"auto", Format::automatic},
    {"benchmark", Format::benchmark},
    {"fasta", Format::fasta},
    {"lines", Format::lines},
    {"constrained", Format::constrained},
    {"repetition-free", Format::repetition_free},
    {"tokens", Format::tokens},
    {"dot-bracket", Format::dot_bracket},
    {"bpseq", Format::bpseq},
    {"patterns", Format::patterns},
    {"restricted", Format::restricted},
});

inline constexpr auto case_names = std::to_array<Named<Case>>({
    {"auto", Case::automatic},
    {"keep", Case::keep},
    {"fold", Case::fold},
});

inline constexpr auto gaps_names = std::to_array<Named<Gaps>>({
    {"auto", Gaps::automatic},
    {"keep", Gaps::keep},
    {"drop", Gaps::drop},
});

inline constexpr auto comments_names = std::to_array<Named<Comments>>({
    {"auto", Comments::automatic},
    {"keep", Comments::keep},
    {"skip", Comments::skip},
});

inline constexpr auto header_names = std::to_array<Named<Header>>({
    {"auto", Header::automatic},
    {"yes", Header::present},
    {"no", Header::absent},
});

inline constexpr auto ambiguity_names = std::to_array<Named<AmbiguityCodes>>({
    {"none", AmbiguityCodes::none},
    {"nucleotide", AmbiguityCodes::nucleotide},
    {"protein", AmbiguityCodes::protein},
});

inline constexpr auto kind_names = std::to_array<Named<InstanceKind>>({
    {"uniform", InstanceKind::uniform},
    {"skewed", InstanceKind::skewed},
    {"related", InstanceKind::related},
});

}  // namespace lcsdd::internal
