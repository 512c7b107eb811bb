// A*, and the anytime hybrids that alternate its steps with *sweeps*, which search for solutions
// (Djukanovic 2020, sections 2.3 and 3.5). They share one graph, so sweeps advance the proof too.
//
//   A*+BS    a beam from the best open node
//   APS      a beam from a pack of the best (Vadlamudi, Aine and Chakrabarti 2016)
//   A*+ACS   the most promising open nodes of each value in turn (Vadlamudi et al. 2012)
#pragma once

#include <lcsdd/mdd/layers.hpp>
#include <lcsdd/search/search_graph.hpp>

#include <algorithm>
#include <map>
#include <utility>

namespace lcsdd::internal {

enum class Sweep { none, beam, pack, columns };

struct BestFirstOptions {
  Sweep sweep = Sweep::none;
  /// The nodes that a sweep expands on each level (the thesis' β, or its pack).
  std::size_t width = 1;
  /// The steps of A* after each sweep (δ).
  std::size_t steps = 0;
  /// A sweep passes over a child if one of this many of the most promising dominates it.
  std::size_t filter = 0;
  /// The width grows by this much after a sweep that finds nothing better, up to `max_width`, and
  /// starts again after one that does. That makes pack search progressive.
  std::size_t growth = 0;
  std::size_t max_width = no_node;
};

template <Model M>
struct StateEstimates {
  Estimate<M> tie_break;
  /// Estimates the value of the best completion. It guides the sweeps.
  Estimate<M> rest;
};

template <HasDominance M>
class BestFirst {
 public:
  BestFirst(const M& model, StateEstimates<M> estimates, const BestFirstOptions& options,
            const Reporter& reporter, Budget& budget)
      : model_(model),
        estimate_(std::move(estimates.rest)),
        options_(options),
        reporter_(reporter),
        budget_(budget),
        graph_(model, std::move(estimates.tie_break), reporter, budget),
        beam_(budget),
        children_(budget),
        leaders_(model.state_size(), budget) {}

  /// Returns when the incumbent is optimal, or there is no solution.
  void search() {
    const std::size_t steps = options_.sweep == Sweep::none ? no_node : options_.steps;
    std::size_t width = options_.width;
    while (const std::optional<NodeId> best = graph_.best()) {
      const Value before = reporter_.value();
      if (options_.sweep == Sweep::columns) {
        sweep_columns(*best, width);
      } else if (options_.sweep != Sweep::none) {
        sweep_beam(options_.sweep == Sweep::pack ? width : 1, width);
      }
      const std::size_t wider = std::min(width + options_.growth, options_.max_width);
      width = reporter_.value() > before ? options_.width : std::max(width, wider);
      take_steps(steps);
    }
  }

 private:
  struct Candidate {
    float score;
    NodeId node;
    /// The node's value when it became a candidate.
    Value value;

    bool operator<(const Candidate& other) const {
      return std::pair(score, node) < std::pair(other.score, other.node);
    }
  };

  void take_steps(std::size_t steps) {
    for (std::optional<NodeId> node; steps > 0 && (node = graph_.best()); --steps) {
      graph_.expand(*node, [&](NodeId child) {
        if (options_.sweep == Sweep::columns) enter_column(candidate(child));
      });
    }
  }

  void sweep_beam(std::size_t pack, std::size_t width) {
    for (graph_.find_best(pack, beam_); !beam_.empty();) {
      expand_beam();
      for (const Candidate& child : children_) {
        if (beam_.size() < width) beam_.push_back(child.node);
      }
    }
  }

  /// A *column* holds the open nodes of one value. Children that were filtered out are in none, so
  /// if all columns are empty the best open node is entered. At first that is the root.
  void sweep_columns(NodeId best, std::size_t width) {
    if (columns_.empty()) enter_column(candidate(best));
    for (auto column = columns_.begin(); column != columns_.end();) {
      Buffer<Candidate>& heap = column->second;
      for (; beam_.size() < width && !heap.empty(); heap.pop_back()) {
        std::pop_heap(heap.begin(), heap.end());
        if (is_current(heap.back())) beam_.push_back(heap.back().node);
      }
      expand_beam();
      for (const Candidate& child : children_) enter_column(child);
      column = heap.empty() ? columns_.erase(column) : std::next(column);
    }
  }

  /// Empties the beam, and leaves its children that pass the filter, the most promising first.
  void expand_beam() {
    children_.clear();
    for (const NodeId node : beam_) {
      if (!graph_.is_open(node)) continue;
      graph_.expand(node, [&](NodeId child) { children_.push_back(candidate(child)); });
    }
    beam_.clear();
    std::sort(children_.rbegin(), children_.rend());
    leaders_.clear();
    LimitPoller poller(budget_, 1 << 20);
    std::size_t kept = 0;
    for (const Candidate& child : children_) {
      const State<M> state = graph_.state(child.node);
      poller.step(leaders_.size());
      if (!is_current(child) ||
          first_dominator(model_, leaders_, child.value, state) < leaders_.size()) {
        continue;
      }
      if (leaders_.size() < options_.filter) leaders_.add({.value = child.value}, state);
      children_[kept++] = child;
    }
    children_.resize(kept);
  }

  [[nodiscard]] Candidate candidate(NodeId node) const {
    const Value value = graph_.value(node);
    return {static_cast<float>(value) + estimate_(graph_.state(node)), node, value};
  }

  [[nodiscard]] bool is_current(const Candidate& entry) const {
    return graph_.is_open(entry.node) && graph_.value(entry.node) == entry.value;
  }

  void enter_column(const Candidate& entry) {
    Buffer<Candidate>& heap = columns_.try_emplace(entry.value, budget_).first->second;
    heap.push_back(entry);
    std::push_heap(heap.begin(), heap.end());
  }

  const M& model_;
  Estimate<M> estimate_;
  BestFirstOptions options_;
  const Reporter& reporter_;
  Budget& budget_;
  SearchGraph<M> graph_;
  Buffer<NodeId> beam_;
  Buffer<Candidate> children_;
  Layer<typename M::Cell> leaders_;
  /// The open nodes by value, as heaps.
  std::map<Value, Buffer<Candidate>> columns_;
};

}  // namespace lcsdd::internal
