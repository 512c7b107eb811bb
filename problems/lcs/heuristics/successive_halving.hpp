// Successive halving of the heuristics: all get a short run, and ever fewer get ever longer ones.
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
  SuccessiveHalving(Heuristics& heuristics, RunContext& context);

  void run_first_round(double seconds);

  /// Runs the best four, then the best two, then LNS. It ends early if they cannot use the time.
  void run_later_rounds(double seconds);

 private:
  struct Contender {
    /// Empty: conserved columns.
    std::optional<BeamConfig> config;
    /// The length of its best solution.
    std::size_t length = 0;
    /// Whether window LNS gained much in its last run, and so gets most of its time.
    bool relies_on_lns = false;
  };

  void run_one_round(std::size_t contenders, double seconds);
  void run(Contender& contender, double seconds);
  [[nodiscard]] double merit(const Contender& contender) const;

  Sequences sequences_;
  Heuristics& heuristics_;
  Budget& budget_;
  RunContext& context_;
  std::vector<Contender> contenders_;
  std::size_t next_pivot_ = 0;
};

}  // namespace lcsdd::internal::lcs
