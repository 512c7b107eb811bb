// The Lagrangian bound of a chain problem.
//
// Each resource gets a multiplier. A link weighs one unit less the multipliers of its resources.
// Twins would pay those twice, so they share a *refund* of one payment. A solution then pays each
// multiplier at most once, and its length is at most the heaviest chain plus all the multipliers.
// That holds for any multipliers. A *descent* finds good ones by the volume algorithm (Barahona and
// Anbil 2000). The heaviest chain through one link likewise bounds the solutions that have it,
// which rules out most links once a good solution is known.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/search/lagrangian/chain_problem.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <span>
#include <vector>

namespace lcsdd::internal {

// The maximum of each prefix of an array whose entries only rise.
//
// It is a tree with sixteen children to a node, in which each child holds the maximum of the
// siblings before it. A query reads one cell of each level, and a change is one vector maximum
// there, so neither has a branch to mispredict as a Fenwick tree does.

class PrefixMaxima {
 public:
  PrefixMaxima(std::size_t size, Budget& budget) : cells_(budget) {
    std::size_t cells = 0;
    for (std::size_t last = size; starts_.empty() || last > 0; last /= fan) {
      starts_.push_back(cells);
      cells += (last / fan + 1) * fan;
    }
    cells_.assign(cells, 0);
  }

  void clear() { std::ranges::fill(cells_, 0.0F); }

  /// The maximum of 0 and the entries before `end`, which is at most the size.
  [[nodiscard]] float before(std::size_t end) const {
    float most = 0;
    for (const std::size_t start : starts_) {
      most = std::max(most, cells_[start + end]);
      end /= fan;
    }
    return most;
  }

  void raise(std::size_t entry, float value) {
    for (const std::size_t start : starts_) {
      float* const node = &cells_[start + entry / fan * fan];
      const float* const caps = &ramp[fan - 1 - entry % fan];
#pragma GCC unroll 1  // Unrolled first, the loop would not be vectorised.
      for (std::size_t child = 0; child < fan; ++child) {
        const float capped = value < caps[child] ? value : caps[child];
        node[child] = node[child] > capped ? node[child] : capped;
      }
      entry /= fan;
    }
  }

 private:
  static constexpr std::size_t fan = 16;
  /// Zeros and then infinities. A slice of it masks a value so that only later children get it.
  static constexpr auto ramp = [] {
    std::array<float, 2 * fan> caps{};
    std::fill_n(caps.begin() + fan, fan, std::numeric_limits<float>::infinity());
    return caps;
  }();

  Buffer<float> cells_;
  std::vector<std::size_t> starts_;
};

struct Descent {
  std::size_t steps = 0;
  /// The least length that matters. Links on no such chain are dropped, and a bound below it ends
  /// the descent. It may rise meanwhile. Empty: every link stays.
  std::function<Value()> target{};
  /// Now and then gets a heaviest chain, as indices of entries.
  std::function<void(const Chain&)> on_chain{};
};

/// Holds scratch memory, so each thread needs its own.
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
  /// The weight of the heaviest chain that ends with the entry.
  Buffer<float> heaviest_;
  Buffer<std::uint8_t> flags_;
  /// For each resource, 1 + its lowest column so far, or 0 once two of its links fit one chain.
  Buffer<std::uint32_t> lowest_;
  /// The multipliers of those *contested* resources. The others stay 0.
  Buffer<Multiplier*> of_resources_;
  /// The first of each two twins.
  Buffer<NodeId> twins_;
  /// `of_resources_`, and then the twins' shifts.
  Buffer<Multiplier*> multipliers_;
  Chain chain_;
};

}  // namespace lcsdd::internal
