// A race of the heuristics: all get a short run, and ever fewer of the best get ever longer ones.
//
// No guide wins everywhere. Independent strings favour the suffix guide, strings with one ancestor
// the aligned one, and real genes a start from their conserved columns.
#pragma once

#include <lcsdd/problems/lcs/heuristics/heuristics.hpp>

#include <optional>
#include <vector>

namespace lcsdd::internal::lcs {

/// The beams worth trying on strings that nothing is known about, the likeliest winners first.
std::vector<BeamConfig> likely_beams();

class SuccessiveHalving {
 public:
  SuccessiveHalving(const Sequences& sequences, Heuristics& heuristics, Budget& budget,
                    Ledger& ledger);

  /// A short run for everyone.
  void run_heats(double seconds);

  /// The rest of the race. It may end sooner, if the runs cannot use their time.
  void run_finals(double seconds);

 private:
  struct Runner {
    /// Empty: conserved columns.
    std::optional<BeamConfig> config;
    /// Of its best solution.
    std::size_t length = 0;
    /// Whether the windows did much of that, so that they deserve most of its time.
    bool lives_on_windows = false;
  };

  void run_round(std::size_t runners, double seconds);
  void run(Runner& runner, double seconds);
  [[nodiscard]] double standing(const Runner& runner) const;

  Sequences sequences_;
  Heuristics& heuristics_;
  Budget& budget_;
  Ledger& ledger_;
  std::vector<Runner> runners_;
  std::size_t next_pivot_ = 0;
};

}  // namespace lcsdd::internal::lcs
