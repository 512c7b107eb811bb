// Sends an instance to the methods of a plain LCS, or to those of the variants.
//
// The former need a table of every position and letter. If that is large, the letters that some
// string lacks are dropped first, as no solution has them. If it still does not fit, the instance
// is solved as constrained by an empty pattern, whose model has an index of linear size.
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
  /// Whether letters may be dropped. A diagram's positions could not be translated back.
  bool may_drop_letters = true;
  /// If set, it runs first.
  Method prepare{};
};

Result dispatch(const Instance& instance, const RunSettings& settings, const Methods& methods);

}  // namespace lcsdd::internal
