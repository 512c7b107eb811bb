// Leader passes over one run's strings in both directions, each pruned by one that went the other
// way.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/leader/pass.hpp>

#include <array>
#include <memory>
#include <optional>
#include <string>

namespace lcsdd::internal::lcs {

struct PassPlan {
  Direction direction = Direction::forward;
  /// Above the run's best solution.
  Value target = 1;
  /// As in `PassOptions`.
  WidthRule width{};
  /// Whether to keep its layers for later passes.
  bool is_kept = true;
  bool dominance = true;
};

/// One interface for both sizes of cell.
class LeaderPasses {
 public:
  static std::unique_ptr<LeaderPasses> make(RunContext& context);
  LeaderPasses() = default;
  LeaderPasses(const LeaderPasses&) = delete;
  LeaderPasses& operator=(const LeaderPasses&) = delete;
  virtual ~LeaderPasses() = default;

  /// Labels the positions by the run's best solution, and compiles a pass. It reports the bound,
  /// any better solution, and its progress.
  /// @returns the pass's own bound, or nothing if the width rule abandoned it.
  virtual std::optional<Value> compile(const PassPlan& plan) = 0;
};

template <class Cell>
class LeaderPassesWith final : public LeaderPasses {
 public:
  /// All that belongs to one direction.
  struct Side {
    Side(const Sequences& sequences, Direction direction, bool is_dense, Budget& budget)
        : reading(sequences, direction, budget, is_dense) {}

    Reading<Cell> reading;
    /// The solution that the labels come from, in this direction.
    Word solution;
    std::optional<LeaderLabels> labels;
    /// The layers of its last pass, and those of its last pass with the lowest target.
    std::shared_ptr<const Completions<Cell>> latest;
    std::shared_ptr<const Completions<Cell>> lowest;
  };

  explicit LeaderPassesWith(RunContext& context);

  std::optional<Value> compile(const PassPlan& plan) override;

  /// With labels from the run's best solution.
  const Side& side(Direction direction) { return labelled(direction); }

  /// The layers that can prune a pass in this direction and with this target, or null.
  [[nodiscard]] const Completions<Cell>* completions(Direction direction, Value target) const;

 private:
  Side& labelled(Direction direction);

  RunContext& context_;
  bool is_dense_;
  std::array<std::optional<Side>, 2> sides_;
  std::size_t passes_ = 0;
};

/// The longest word that begins as `start` does and ends as the side's solution does. A pass's
/// exact nodes seldom reach its last layer, but where they gain on the solution, this keeps it.
template <class Cell>
Word spliced(Sequence start, const typename LeaderPassesWith<Cell>::Side& side) {
  const StringModel<Cell>& model = side.reading.model;
  std::vector<Cell> state(model.state_size());
  std::size_t best_cut = 0;
  Value best_gain = 0;
  for (std::size_t cut = 1; cut <= start.size(); ++cut) {
    model.pass(state.data(), start[cut - 1], state.data());
    const Value gain = static_cast<Value>(cut) - side.labels->progress_of(state.data());
    if (gain <= best_gain) continue;
    best_cut = cut;
    best_gain = gain;
  }
  Word word = oriented(start.first(best_cut), Direction::forward);
  const Sequence rest = Sequence(side.solution).subspan(best_cut - best_gain);
  word.insert(word.end(), rest.begin(), rest.end());
  return word;
}

}  // namespace lcsdd::internal::lcs
