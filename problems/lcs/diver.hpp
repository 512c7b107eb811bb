// Forecasts what a dive would take, runs those that fit, and enters what they prove.
#pragma once

#include <lcsdd/problems/lcs/dive.hpp>
#include <lcsdd/problems/ledger.hpp>
#include <lcsdd/problems/team/claim.hpp>

#include <memory>

namespace lcsdd::internal::lcs {

class Diver {
 public:
  Diver(const Sequences& sequences, Budget& budget, Ledger& ledger);
  Diver(const Diver&) = delete;
  Diver& operator=(const Diver&) = delete;
  ~Diver() { count_nodes(); }

  /// Whether a dive to this target might end within so many seconds, judged with no table.
  [[nodiscard]] bool is_conceivable(Value target, double seconds) const;

  /// The seconds of a dive to this target. Infinite if it is not conceivable within `horizon`.
  double forecast(Value target, double horizon);

  /// Finds the optimum if it reaches the target, and else proves that it is lower. The target's
  /// forecast must be finite.
  void dive(Value target);

  /// The lowest target that improves the bound and fits the time, if there is one.
  std::optional<Value> lowest_target(double seconds);

  /// With a team, `dive` is these two: it opens a claim, and pursues whichever dive is open.
  void open_claim(Value target);
  void pursue();
  /// The claim's `Settle`.
  Pieces settle(const Claim& claim, Pieces pieces, double seconds);

  /// Dives to the lowest target that fits the time, if that improves the bound.
  void lower_the_bound(double seconds);

  /// Gives `found` each common subsequence of a length whose forecast is finite.
  void for_each_word(Value length, const std::function<void(Word)>& found);

 private:
  [[nodiscard]] double seconds_for(double nodes) const;
  void choose_direction(Value target);
  void count_nodes();

  Sequences sequences_;
  Budget& budget_;
  Ledger& ledger_;
  /// How much a letter narrows the choice of words.
  double bits_per_letter_;
  std::unique_ptr<Dive> dive_;
  bool direction_chosen_ = false;
  /// For which `settle` last saw to the tables.
  Value prepared_target_ = 0;
};

}  // namespace lcsdd::internal::lcs
