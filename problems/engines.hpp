// Chooses the engine for an instance.
//
// The LCS engine tables every position with every letter. Where that is too much, it is first
// spared the letters that some string lacks, which no solution has. If it is still too much, the
// variants' engine takes the instance as one with an empty pattern, and indexes it in linear space.
#pragma once

#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal {

struct Engines {
  Method plain;
  std::function<void(const Instance&, Budget&, Ledger&)> variant;
  /// Whether `plain` needs the tables of all these strings. Empty: it does.
  std::function<bool(const Sequences&, const Budget&)> needs_tables{};
  /// Whether the result can be translated back, which that of a diagram cannot.
  bool may_drop_letters = true;
  Setting setting{};
};

Result run_engine(const Instance& instance, const Limits& limits,
                  const ProgressCallback& on_progress, const Engines& engines);

}  // namespace lcsdd::internal
