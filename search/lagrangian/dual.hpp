// The Lagrangian bound of a chain problem.
//
// Each resource gets a multiplier. A link weighs one unit less the multipliers of its resources,
// and two twins share a refund of those multipliers, since together they pay them twice. A solution
// pays each multiplier at most once, so its length is at most the heaviest chain plus all the
// multipliers. That holds for any multipliers. Good ones are found by the volume algorithm
// (Barahona and Anbil 2000).
//
// The heaviest chain through one link bounds the solutions that have it, which rules most links
// out once a good solution is known.
#pragma once

#include <lcsdd/search/lagrangian/link_set.hpp>
#include <lcsdd/search/lagrangian/prefix_maxima.hpp>

#include <functional>
#include <limits>
#include <span>

namespace lcsdd::internal {

struct Descent {
  std::size_t steps = 0;
  /// The least length that matters. Links on no such chain are dropped, and a bound below it ends
  /// the descent. It may rise meanwhile. Empty: every link stays.
  std::function<Value()> target{};
  /// Now and then gets a heaviest chain, as indices of entries.
  std::function<void(const Chain&)> on_chain{};
};

/// Holds one thread's scratch memory.
class LagrangianDual {
 public:
  LagrangianDual(const ChainProblem& problem, Budget& budget);

  /// Improves the multipliers, and sets each entry's use.
  /// @returns a bound on the solutions of the set that reach the target.
  double descend(LinkSet& set, const Descent& descent);

  /// A longest chain, whatever its resources, as indices of entries.
  Chain longest_chain(const LinkSet& set);

  /// The entries' weights at the best multipliers, which become the trial ones.
  std::span<const float> best_weights(LinkSet& set);

 private:
  /// What a descent carries from step to step.
  struct Progress {
    double bound = std::numeric_limits<double>::infinity();
    float step_size = 0.15F;
    int failures = 0;
  };

  void find_contested(LinkSet& set);
  double weigh(LinkSet& set);
  float sweep_forward(const LinkSet& set);
  void trace(const LinkSet& set, float weight);
  void drop_light_links(LinkSet& set, double least_weight);
  bool update_trends(LinkSet& set, std::size_t step);
  void judge(double bound, bool on_course, Progress& progress);
  void move_trials(const LinkSet& set, double wanted_gain);

  std::size_t columns_;
  LimitPoller poller_;
  PrefixMaxima maxima_;
  // For each entry.
  Buffer<float> weights_;
  /// The heaviest chain that ends with it.
  Buffer<float> heaviest_;
  Buffer<std::uint8_t> flags_;
  /// For each resource the lowest column so far, and 0 once it is known to be contested.
  Buffer<std::uint32_t> lowest_;
  /// The multipliers of the resources that two links of one chain can use. The others are 0.
  Buffer<Multiplier*> of_resources_;
  /// The first of each two twins.
  Buffer<NodeId> twins_;
  /// Those, and then the twins' shifts.
  Buffer<Multiplier*> multipliers_;
  Chain chain_;
};

}  // namespace lcsdd::internal
