// The Lagrangian bound of a chain problem.
//
// Each resource gets a price. A link weighs one unit less the prices of its resources, and two
// twins share a refund of those prices, since together they pay them twice. A solution pays each
// price at most once, so its length is at most the heaviest chain plus all the prices. That holds
// for any prices. Good ones are found by the volume algorithm (Barahona and Anbil 2000).
//
// The heaviest chain through one link bounds the solutions that have it, which rules most links
// out once a good solution is known.
#pragma once

#include <lcsdd/search/chains/link_set.hpp>
#include <lcsdd/search/chains/prefix_maxima.hpp>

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
class Pricer {
 public:
  Pricer(const ChainProblem& problem, Budget& budget);

  /// Improves the prices, and sets each entry's use.
  /// @returns a bound on the solutions of the set that reach the target.
  double descend(LinkSet& set, const Descent& descent);

  /// A longest chain, whatever its resources, as indices of entries.
  Chain longest_chain(const LinkSet& set);

  /// The entries' weights at the best prices, which become the trial ones.
  std::span<const float> best_weights(LinkSet& set);

 private:
  /// What a descent carries from step to step.
  struct Progress {
    double bound = std::numeric_limits<double>::infinity();
    float boldness = 0.15F;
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
  Pacer pacer_;
  PrefixMaxima maxima_;
  // For each entry.
  Buffer<float> weights_;
  /// The heaviest chain that ends with it.
  Buffer<float> heaviest_;
  Buffer<std::uint8_t> flags_;
  /// For each resource the lowest column so far, and 0 once it is known to be contested.
  Buffer<std::uint32_t> lowest_;
  /// The prices of the resources that two links of one chain can use. The others are 0.
  Buffer<Multiplier*> prices_;
  /// The first of each two twins.
  Buffer<NodeId> twins_;
  /// The prices, and then the twins' shifts.
  Buffer<Multiplier*> multipliers_;
  Chain chain_;
};

}  // namespace lcsdd::internal
