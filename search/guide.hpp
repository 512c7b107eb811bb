// How a beam ranks the children of its nodes. A guide proves nothing.
#pragma once

#include <lcsdd/mdd/layers.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>

namespace lcsdd::internal {

/// A child that has a score but no state yet. Most never get one.
struct Candidate {
  float score;
  std::uint32_t tie_breaker;
  NodeId parent;
  /// No two moves of one state may share it.
  Symbol symbol;
};

inline constexpr auto beats = [](const Candidate& a, const Candidate& b) {
  return a.score != b.score ? a.score > b.score : a.tie_breaker > b.tie_breaker;
};

/// The node that a guide is rating, and the list to which it offers the node's moves.
template <class Cell>
struct ScoringContext {
  /// Makes a move a candidate. Higher scores are better, and minus infinity drops it.
  void offer(Symbol symbol, float child_score) {
    if (child_score < floor) return;
    const auto tie_breaker = static_cast<std::uint32_t>(mix(mix(seed, parent), symbol) >> 32);
    candidates.push_back({child_score + noise * static_cast<float>(tie_breaker) * 0x1p-32F,
                          tie_breaker, parent, symbol});
  }

  /// Scratch space. The guide must leave the node's arc to the terminal, if any, in `next.end`.
  Successors<Cell>& next;
  Buffer<Candidate>& candidates;
  float floor;
  float noise;
  std::uint64_t seed;

  NodeId parent = 0;
  std::span<const Cell> state{};
  Value value = 0;
  float score = 0;
};

/// Offers the moves in `node.next`, each at the node's score less its rank among them by the
/// cost of its state (Blum, Blesa and López-Ibáñez 2009).
template <class Cell, class Cost>
void offer_by_rank(ScoringContext<Cell>& node, Cost cost) {
  boost::container::small_vector<std::pair<float, Symbol>, 128> moves;
  for (std::size_t at = 0; at < node.next.moves.size(); ++at) {
    moves.emplace_back(cost(node.next.states[at]), node.next.moves[at].symbol);
  }
  std::sort(moves.data(), moves.data() + moves.size());
  float rank = 0;
  for (const auto& move : moves) node.offer(move.second, node.score - ++rank);
}

template <Model M>
class Guide {
 public:
  using Cell = typename M::Cell;

  Guide() = default;
  Guide(const Guide&) = delete;
  Guide& operator=(const Guide&) = delete;
  virtual ~Guide() = default;

  /// Called before a layer is rated, with its most promising state.
  virtual void prepare(const Layer<Cell>& /*layer*/, State<M> /*best*/) {}

  /// Offers the node's moves. It is called from many threads.
  virtual void rate(ScoringContext<Cell>& node) const = 0;

  /// Whether `rate` gives only cheap estimates, which `rescore` corrects once a child has a state.
  [[nodiscard]] virtual bool rescores() const { return false; }
  [[nodiscard]] virtual float rescore(State<M> /*state*/) const { return 0; }
};

/// A guide that has the model expand each node, and rates each child by its state alone.
template <Model M>
class StateGuide : public Guide<M> {
 public:
  explicit StateGuide(const M& model) : model_(model) {}

  void rate(ScoringContext<typename M::Cell>& node) const final {
    model_.expand(node.state, node.next);
    for (std::size_t at = 0; at < node.next.moves.size(); ++at) {
      const Move move = node.next.moves[at];
      node.offer(move.symbol, score(node.value + move.weight, node.next.states[at]));
    }
  }

 protected:
  [[nodiscard]] virtual float score(Value value, State<M> state) const = 0;
  [[nodiscard]] const M& model() const { return model_; }

 private:
  const M& model_;
};

/// Ranks by the longest path that a node could lie on (Wang, Pan, Shang and Korkin 2010).
template <Model M>
class BoundGuide : public StateGuide<M> {
 public:
  explicit BoundGuide(const M& model) : StateGuide<M>(model) {}

 private:
  [[nodiscard]] float score(Value value, State<M> state) const override {
    return static_cast<float>(extend(value, this->model().upper_bound(state)));
  }
};

}  // namespace lcsdd::internal
