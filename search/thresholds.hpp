// What branch-and-bound remembers of the states that it has seen (Coppé, Gillard and Schaus 2024).
//
// A state's *threshold* is a value up to which reaching it is needless: whatever can follow is no
// better than the incumbent, or than what can follow some subproblem that has entered the fringe.
// If every move gains, that subproblem's value is no lower either. A threshold also holds for the
// states that its own covers. Forgetting one only costs time, so the cache keeps to a fixed size.
#pragma once

#include <lcsdd/mdd/id_table.hpp>
#include <lcsdd/mdd/model.hpp>

#include <tbb/spin_mutex.h>

#include <algorithm>
#include <deque>
#include <mutex>
#include <tuple>

namespace lcsdd::internal {

struct ThresholdRules {
  /// Answer for a state from its own threshold.
  bool equal = true;
  /// Answer from those of a few states with its label that cover it.
  bool covering = true;
};

/// All members may be called from any thread.
template <HasDominance M>
class Thresholds {
 public:
  Thresholds(const M& model, ThresholdRules rules, std::size_t bytes, Budget& budget)
      : model_(model), rules_(rules) {
    // A full shard is emptied, so each gets room for many entries. Arrays grow by copying.
    const std::size_t entries = bytes / (3 * (model.state_size() * sizeof(Cell) + 32));
    const std::size_t shards = std::clamp<std::size_t>(entries / 4096, 1, 256);
    most_entries_ = entries / shards;
    for (std::size_t shard = 0; shard < shards; ++shard) {
      shards_.emplace_back(model.state_size(), budget);
    }
  }

  /// The highest threshold known, or `infeasible`. It stops looking at one of `enough`.
  [[nodiscard]] Value find(State<M> state, Value enough) const {
    Value best = infeasible;
    for_each_key(state, [&](std::uint64_t key) {
      if (best >= enough) return;
      const Shard& shard = shards_[shard_of(key)];
      const std::scoped_lock lock(shard.mutex);
      std::ignore = shard.ids.find(key, [&](NodeId entry) {
        if (shard.values[entry] > best && model_.covers(shard.states[entry], state)) {
          best = shard.values[entry];
        }
        return best >= enough;
      });
    });
    return best;
  }

  /// It never throws.
  void add(State<M> state, Value threshold) {
    if (most_entries_ == 0 || threshold == infeasible) return;
    for_each_key(state, [&](std::uint64_t key) {
      Shard& shard = shards_[shard_of(key)];
      const std::scoped_lock lock(shard.mutex);
      try {
        add_to(shard, key, state, threshold);
      } catch (const Stopped&) {
        shard.clear();
      }
    });
  }

 private:
  using Cell = typename M::Cell;
  static constexpr std::size_t most_per_key = 16;

  struct alignas(64) Shard {
    Shard(std::size_t state_size, Budget& budget)
        : states(state_size, budget), values(budget), ids(budget) {}

    void clear() {
      states.clear();
      values.clear();
      ids.clear();
    }

    Rows<Cell> states;
    Buffer<Value> values;
    IdTable ids;
    mutable tbb::spin_mutex mutex;
  };

  template <class Visit>
  void for_each_key(State<M> state, Visit visit) const {
    if (rules_.equal) visit(hash_of(state));
    if constexpr (HasLabels<M>) {
      if (rules_.covering) visit(mix(1, model_.label(state)));
    }
  }

  [[nodiscard]] std::size_t shard_of(std::uint64_t key) const { return key % shards_.size(); }

  /// Takes the place of an entry that it makes needless, or of any if the key has too many.
  void add_to(Shard& shard, std::uint64_t key, State<M> state, Value threshold) {
    std::size_t seen = 0;
    const std::size_t victim = mix(key, hash_of(state)) % most_per_key;
    NodeId place = no_node;
    bool known = false;
    const NodeId outdated = shard.ids.find(key, [&](NodeId entry) {
      if (seen++ == victim) place = entry;
      known = shard.values[entry] >= threshold && model_.covers(shard.states[entry], state);
      return known ||
             (threshold >= shard.values[entry] && model_.covers(state, shard.states[entry]));
    });
    if (known) return;
    if (outdated != no_node) {
      place = outdated;
    } else if (seen < most_per_key) {
      if (shard.values.size() == most_entries_) shard.clear();
      place = static_cast<NodeId>(shard.values.size());
      shard.states.add();
      shard.values.emplace_back();
      shard.ids.insert(key, place);
    }
    shard.states.set(place, state);
    shard.values[place] = threshold;
  }

  const M& model_;
  ThresholdRules rules_;
  std::size_t most_entries_ = 0;
  std::deque<Shard> shards_;
};

}  // namespace lcsdd::internal
