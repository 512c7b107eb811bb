// The steps that the method `auto` takes for related strings. On others they take no time.
#pragma once

#include <lcsdd/problems/lcs/heuristics/anchors.hpp>
#include <lcsdd/problems/lcs/heuristics/conserved_columns.hpp>
#include <lcsdd/problems/lcs/heuristics/related.hpp>
#include <lcsdd/problems/lcs/leader/leader_prover.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace lcsdd::internal::lcs {

class RelatedStrings {
 public:
  explicit RelatedStrings(RunContext& context) : context_(context), prover_(context, true) {}

  /// Whether there are three or more related strings.
  bool are_present() {
    if (!are_present_) {
      are_present_ = false;
      context_.budget.attempt([&] {
        are_present_ =
            context_.sequences.size() > 2 && are_related(context_.sequences, context_.budget);
      });
    }
    return *are_present_;
  }

  /// Offers a solution from alignments, and finds the costly strings. Only the first call counts.
  void seek_solution(double seconds) {
    if (!are_present() || std::exchange(has_solution_, true)) return;
    // Among thousands of genes the alignments would hold up the ladder, which may end the run.
    constexpr double cells_per_second = 3e8;
    const Sequences& sequences = context_.sequences;
    const auto cells = static_cast<double>(sequences.symbols() * sequences.longest());
    if (sequences.longest() <= widest_alignment && cells > cells_per_second * seconds) return;
    seek_related_solution(seconds, context_);
    if (!context_.seeks_solutions) return;
    context_.budget.within(seconds / 2, [&] {
      context_.result.costly_strings = costly_strings(context_.sequences, context_.budget);
    });
  }

  /// The leader diagram takes the proof over from the ladder if it closes enough of the gap that
  /// the ladder has left in a similar time. On genomes, its first pass may need much longer.
  /// @param rung_gain that of the last rung. The next ones will gain as much again, so the leader
  /// diagram has to beat it, unless it closes most of the gap.
  void try_leader(double seconds, Value rung_gain) {
    constexpr double least_share = 0.1;
    constexpr double decisive_share = 0.5;
    constexpr double max_overrun = 7;
    if (!are_present() || std::exchange(is_tried_, true)) return;
    const Value before = context_.upper_bound();
    const bool may_take_any_time = context_.budget.remaining_seconds() == forever && are_close();
    const std::optional<StopReason> limit =
        prover_.run(seconds, may_take_any_time ? forever : max_overrun * seconds);
    const double gap = before - context_.lower_bound();
    leads_ = limit == StopReason::time &&
             before - context_.upper_bound() >=
                 std::clamp<double>(rung_gain, least_share * gap, decisive_share * gap);
    if (!leads_) prover_.free_tables();
  }

  /// Then the ladder has no chance, and the leader diagram goes first.
  [[nodiscard]] bool are_close() {
    constexpr double small_gap = 0.05;
    return are_present() && gap_of(context_.lower_bound(), context_.upper_bound()) < small_gap;
  }

  [[nodiscard]] bool are_long() {
    return context_.sequences.longest() > max_length_for_beams && are_present();
  }

  /// Then beams cannot keep up with alignments either.
  [[nodiscard]] bool are_like_genomes() { return are_long() && are_close(); }

  [[nodiscard]] bool leader_leads() const { return leads_; }

  void widen_leader(double seconds) {
    leads_ = leads_ && prover_.run(seconds, seconds) == StopReason::time;
  }

 private:
  RunContext& context_;
  LeaderProver prover_;
  std::optional<bool> are_present_;
  bool has_solution_ = false;
  bool is_tried_ = false;
  bool leads_ = false;
};

}  // namespace lcsdd::internal::lcs
