// Sends an instance to the methods of a plain LCS, or to those of the variants.
//
// The former table every position with every letter. Where that is too much, they are first spared
// the letters that some string lacks, which no solution has. If it is still too much, the instance
// counts as constrained by an empty pattern, and is indexed in linear space.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/variants/variant.hpp>

#include <functional>

namespace lcsdd::internal {

struct Methods {
  Method plain;
  std::function<void(const variants::VariantKind&, RunContext&)> variant;
  /// Whether `plain` needs the tables of all these strings.
  std::function<bool(const Sequences&, const Budget&)> needs_tables;
  /// Whether the result can be translated back, which that of a diagram cannot.
  bool may_drop_letters = true;
  /// If set, it runs first.
  Method prepare{};
};

Result dispatch(const Instance& instance, const RunSettings& settings, const Methods& methods);

}  // namespace lcsdd::internal
