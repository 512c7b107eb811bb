// Compiles the rung of a given subset as far down as the limits allow, and enters what it proves.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/ladder/remote.hpp>
#include <lcsdd/problems/lcs/ladder/target_controller.hpp>
#include <lcsdd/problems/lcs/ladder/triple_cache.hpp>

#include <optional>

namespace lcsdd::internal::lcs {

struct SubsetResult {
  /// What kept it from the subset's optimum, if anything did.
  std::optional<StopReason> limit{};
  bool improved = false;
  double seconds = 0;
  WidthProfile profile{};
};

class SubsetSolver {
 public:
  struct Plan {
    const Subset& subset;
    /// The subset has a common subsequence of this length, which is below the best bound.
    Value estimate;
    /// Of an earlier rung.
    const WidthProfile& profile;
    /// Whether later rungs are likely to want the same triple tables.
    bool keep_tables;
    /// What it is forecast to take.
    double seconds = 0;
  };

  SubsetSolver(Value pair_bound, RunContext& context)
      : sequences_(context.sequences),
        budget_(context.budget),
        context_(context),
        triples_cache_(sequences_, budget_),
        pair_bound_(pair_bound),
        triple_bound_(pair_bound) {}

  /// Tries again if the memory ran out, or if the controller was too careful and much time is left.
  SubsetResult solve(const Plan& plan);

  void free_tables() { triples_cache_.clear(); }

 private:
  std::vector<TripleView> prepare_tables(const Plan& plan);
  RungResult compile(const Subset& subset, Value target, std::span<const TripleView> triples,
                     TargetController& controller, RungHelpers& helpers);
  void enter(const Subset& subset, RungResult rung);

  Sequences sequences_;
  Budget& budget_;
  RunContext& context_;
  TripleCache triples_cache_;
  Value pair_bound_;
  Value triple_bound_;
};

}  // namespace lcsdd::internal::lcs
