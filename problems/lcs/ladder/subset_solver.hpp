// Compiles the rung of a given subset as far down as the limits allow, and enters what it proves.
#pragma once

#include <lcsdd/problems/lcs/ladder/target_controller.hpp>
#include <lcsdd/problems/lcs/ladder/triple_cache.hpp>
#include <lcsdd/problems/ledger.hpp>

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
    /// Whether later rungs are likely to want the same reach tables.
    bool keep_tables;
    /// What it is forecast to take.
    double seconds = 0;
  };

  SubsetSolver(const Sequences& sequences, Value pair_bound, Budget& budget, Ledger& ledger)
      : sequences_(sequences),
        budget_(budget),
        ledger_(ledger),
        triples_cache_(sequences, budget),
        pair_bound_(pair_bound),
        triple_bound_(pair_bound) {}

  /// Tries again if the memory ran out, or if the controller was too careful and much time is left.
  SubsetResult climb(const Plan& plan);

  void free_tables() { triples_cache_.clear(); }

  [[nodiscard]] std::uint64_t nodes() const { return nodes_ + triples_cache_.nodes(); }

 private:
  std::vector<TripleView> prepare_tables(const Plan& plan);
  RungResult compile(const Subset& subset, std::span<const TripleView> triples,
                     TargetController& controller, SharedRung* shared);
  void enter(const Subset& subset, RungResult rung);

  Sequences sequences_;
  Budget& budget_;
  Ledger& ledger_;
  TripleCache triples_cache_;
  Value pair_bound_;
  Value triple_bound_;
  std::uint64_t nodes_ = 0;
};

}  // namespace lcsdd::internal::lcs
