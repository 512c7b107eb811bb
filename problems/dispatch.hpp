// Sends an instance to the methods of a plain LCS, or to those of the variants.
//
// Long common ends, and in a large instance the letters that some string lacks, are set aside
// first. The former methods need a table of every position and letter. If that does not fit, the
// instance is solved as constrained by an empty pattern, whose model has an index of linear size.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/common/trimmed_run.hpp>
#include <lcsdd/problems/variants/variant.hpp>

#include <functional>

namespace lcsdd::internal {

struct Methods {
  Method plain;
  std::function<void(const variants::VariantKind&, RunContext&)> variant;
  /// Whether `plain` needs the tables of all these strings.
  std::function<bool(const Sequences&, Budget&)> needs_tables;
  /// What may be set aside. The papers' methods keep the ends, so that their figures compare.
  Trimming trimming{};
  /// If set, it runs first.
  Method prepare{};
};

Result dispatch(const Instance& instance, const RunSettings& settings, const Methods& methods);

}  // namespace lcsdd::internal
