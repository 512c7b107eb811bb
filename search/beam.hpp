// Beam search, as a restricted diagram: a layer keeps only its most promising nodes, so every path
// is a solution. The steps are those of Djukanovic, Raidl and Blum (2019): rate, prune by bound,
// filter by dominance, and reduce.
#pragma once

#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/search/back_pointers.hpp>
#include <lcsdd/search/candidate_selector.hpp>

#include <algorithm>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

namespace lcsdd::internal {

struct BeamOptions {
  /// The most nodes in a layer (the papers' β).
  std::size_t width = 1;
  /// A node is dropped if one of this many of the most promising dominates it.
  std::size_t filter = 32;
  /// At most `max_children * width` children get a state (Blum, Blesa and López-Ibáñez's μ).
  double max_children = 8;
  /// A child is dropped if its score is more than this below the best one's.
  float window = std::numeric_limits<float>::infinity();
  /// A node is dropped if its value plus the model's bound is at most this.
  Value to_beat = infeasible;
  /// Up to this much is added to each score at random.
  float noise = 0;
  /// For the noise, and for ties.
  std::uint64_t seed = 0;
  /// If a limit stops the beam, this gets the path to the most promising node of its last layer.
  std::function<void(std::vector<Symbol>)> on_stop{};
};

/// Gives the width of the layer after this one, in place of a fixed width.
template <class Cell>
using BeamWidths = std::function<std::size_t(const Layer<Cell>&)>;

/// The widest beam that fits. A node also pays for a few children's states and its list entries.
template <Model M>
std::size_t widest_in_memory(const M& model, const Budget& budget) {
  return budget.free_bytes() / (8 * model.state_size() * sizeof(typename M::Cell) + 640) + 1;
}

/// For equal options and widths the result is the same on any number of threads.
template <HasDominance M>
class Beam {
 public:
  using Cell = typename M::Cell;

  Beam(Compilation<M>& run, Guide<M>& guide, const BeamOptions& options,
       BeamWidths<Cell> widths = {})
      : run_(run),
        guide_(guide),
        options_(options),
        widths_(std::move(widths)),
        selector_(run.model, guide, run.budget),
        pointers_(run.budget),
        scores_(run.budget),
        parent_ids_(run.budget),
        hashes_(run.budget),
        replacements_(run.budget),
        kept_(run.budget),
        leading_(run.model.state_size(), run.budget) {}

  std::vector<Symbol> search() {
    try {
      compile_layers(run_, *this, *this);
    } catch (const Stopped&) {
      if (options_.on_stop && best_) options_.on_stop(paths_.path_to(*best_));
      throw;
    }
    return std::move(solution_);
  }

  void expand(const Layer<Cell>& layer, Layer<Cell>& children) {
    // A child takes about so long for each of its cells.
    constexpr std::size_t nanoseconds_per_cell = 40;
    run_.budget.count_work(nanoseconds_per_cell * layer.size() *
                           (run_.model.state_size() + row_block));
    width_ = std::min<std::size_t>(widths_ ? widths_(layer) : options_.width, no_node / 16);
    // Enough children to fill the layer, if as many survive as last time. A fixed width must be
    // met, so it gets a margin.
    const auto width = static_cast<double>(width_);
    const double wanted = widths_ ? width / yield_ : 1.25 * width / yield_ + 4;
    options_.seed = mix(options_.seed, 1);
    const double most = options_.max_children * width;
    selector_.rate(layer, scores_,
                   {.wanted = static_cast<std::size_t>(std::min(wanted, most)),
                    .window = options_.window,
                    .noise = options_.noise,
                    .seed = options_.seed});
    note_ends(layer);
    hashes_.resize(selector_.candidates().size());
    selector_.make_children(layer, children, [&](std::size_t child) {
      hashes_[child] = hash_of<Cell>(children.states[child]);
    });
  }

  void select(Layer<Cell>& children, Layer<Cell>& layer) {
    if (scores_.empty()) {
      scores_.push_back(0);  // The root.
      return std::swap(children, layer);
    }
    find_duplicates(children);
    kept_.clear();
    for (NodeId child = 0; child < children.size(); ++child) {
      if (replacements_[child] == child) kept_.push_back(child);
    }
    if (guide_.rescores()) {
      for_each_kept([&](std::size_t at) {
        selector_.revise(kept_[at], guide_.rescore(children.states[kept_[at]]));
      });
    }
    drop_pruned(children);
    yield_ = static_cast<double>(kept_.size() + 1) / static_cast<double>(children.size() + 1);
    if (kept_.size() > (widths_ ? width_ + width_ / 4 : width_)) {
      std::ranges::nth_element(kept_, kept_.begin() + width_, by_score());
      kept_.resize(width_);
    }
    if (run_.recorder.is_on()) record(children);
    fill(children, layer);
  }

 private:
  [[nodiscard]] auto by_score() const {
    return [candidates = selector_.candidates()](NodeId a, NodeId b) {
      return beats(candidates[a], candidates[b]);
    };
  }

  void note_ends(const Layer<Cell>& layer) {
    std::optional<typename CandidateSelector<M>::End> best;
    // Of equally good solutions that end in this layer, a seeded hash picks one.
    std::pair<Value, std::uint64_t> best_key(run_.best_solution, ~std::uint64_t{0});
    selector_.for_each_end([&](const auto& end) {
      const Node& node = layer.nodes[end.parent];
      run_.end_at(node, end.move);
      const std::pair key(node.value + end.move.weight, mix(options_.seed, end.parent));
      if (key <= best_key) return;
      best_key = key;
      best = end;
    });
    if (best) {
      solution_ = paths_.path_to(best->parent);
      if (best->move.symbol != no_symbol) solution_.push_back(best->move.symbol);
    }
    if (!run_.recorder.is_on()) return;
    parent_ids_.clear();
    for (const Node& node : layer.nodes) parent_ids_.push_back(node.id);
    for (const NodeId id : parent_ids_) run_.recorder.mark_expanded(id);
  }

  /// Among children with equal states, the one of the highest value (then score) replaces the
  /// others. The children are sharded by hash, so that the threads need no lock.
  void find_duplicates(const Layer<Cell>& children) {
    const std::size_t shards =
        children.size() < 8 * selector_.chunk_size() ? 1 : run_.budget.threads();
    while (seen_.size() < shards) seen_.emplace_back(run_.budget);
    replacements_.resize(children.size());
    for_each_index(shards, [&](std::size_t shard) {
      IdTable& seen = seen_[shard].table;
      seen.clear();
      for (NodeId child = 0; child < children.size(); ++child) {
        const std::uint64_t hash = hashes_[child];
        if ((hash >> 32) * shards >> 32 != shard) continue;
        const NodeId duplicate = seen.find(hash, [&](NodeId other) {
          return std::ranges::equal(children.states[other], children.states[child]);
        });
        if (duplicate != no_node && !is_better_duplicate(children, child, duplicate)) {
          replacements_[child] = duplicate;
          continue;
        }
        if (duplicate != no_node) {
          seen.erase(hash, duplicate);
          replacements_[duplicate] = child;
        }
        seen.insert(hash, replacements_[child] = child);
      }
    });
  }

  [[nodiscard]] bool is_better_duplicate(const Layer<Cell>& children, NodeId child,
                                         NodeId duplicate) const {
    return std::pair(children.nodes[child].value, selector_.candidates()[child].score) >
           std::pair(children.nodes[duplicate].value, selector_.candidates()[duplicate].score);
  }

  /// Drops children that fail the bound, or that a *leader* (one of the `filter` best) dominates.
  void drop_pruned(const Layer<Cell>& children) {
    if (options_.filter == 0 && options_.to_beat == infeasible) return;
    leaders_.resize(std::min(options_.filter, kept_.size()));
    std::ranges::partial_sort_copy(kept_, leaders_, by_score());
    leading_.clear();
    for (const NodeId leader : leaders_)
      leading_.add(children.nodes[leader], children.states[leader]);
    const auto is_pruned = [&](NodeId child) {
      const Value value = children.nodes[child].value;
      const State<M> state = children.states[child];
      const std::size_t at = first_dominator(run_.model, leading_, value, state);
      if (at < leaders_.size() && leaders_[at] != child) return true;
      return options_.to_beat != infeasible &&
             extend(value, run_.model.upper_bound(state)) <= options_.to_beat;
    };
    for_each_kept([&](std::size_t at) {
      if (is_pruned(kept_[at])) kept_[at] = no_node;
    });
    std::erase(kept_, no_node);
  }

  void record(Layer<Cell>& children) {
    for (const NodeId child : kept_)
      run_.recorder.add_node(children.nodes[child], children.states[child]);
    const auto candidates = selector_.candidates();
    for (NodeId child = 0; child < children.size(); ++child) {
      NodeId replacement = child;
      while (replacements_[replacement] != replacement) replacement = replacements_[replacement];
      if (children.nodes[replacement].id == no_node) continue;
      const NodeId parent = parent_ids_[candidates[child].parent];
      const Value weight = children.nodes[child].value - run_.recorder.value_of(parent);
      run_.recorder.add_arc(parent, children.nodes[replacement].id,
                            {candidates[child].symbol, weight});
    }
  }

  void fill(const Layer<Cell>& children, Layer<Cell>& layer) {
    layer.states.resize(kept_.size());
    layer.nodes.resize(kept_.size());
    scores_.resize(kept_.size());
    pointers_.resize(kept_.size());
    for_each_kept([&](std::size_t at) {
      const Candidate& candidate = selector_.candidates()[kept_[at]];
      layer.states.set(at, children.states[kept_[at]]);
      layer.nodes[at] = children.nodes[kept_[at]];
      scores_[at] = candidate.score;
      pointers_[at] = {candidate.parent, candidate.symbol};
    });
    paths_ = paths_.extended(pointers_, 0, run_.budget);
    best_.reset();
    if (options_.on_stop && !kept_.empty())
      best_ = std::ranges::max_element(scores_) - scores_.begin();
    paths_.prune_if_large();
  }

  template <class Work>
  void for_each_kept(Work work) const {
    const std::size_t size = 2 * selector_.chunk_size();
    for_each_index(divide_up(kept_.size(), size), [&](std::size_t chunk) {
      if (chunk % 16 == 1) run_.budget.check();
      for (std::size_t at = chunk * size; at < std::min(kept_.size(), (chunk + 1) * size); ++at)
        work(at);
    });
  }

  struct alignas(64) Shard {
    explicit Shard(Budget& budget) : table(budget) {}
    IdTable table;
  };

  Compilation<M>& run_;
  Guide<M>& guide_;
  BeamOptions options_;
  BeamWidths<Cell> widths_;
  CandidateSelector<M> selector_;
  BackPointers paths_;
  Buffer<BackPointer> pointers_;
  std::vector<Symbol> solution_;
  /// For `on_stop`: that node's index in `paths_`.
  std::optional<std::size_t> best_;
  std::size_t width_ = 1;
  /// The share of the last layer's children that were neither duplicates nor pruned.
  double yield_ = 1;

  // For each node of the layer.
  Buffer<float> scores_;
  Buffer<NodeId> parent_ids_;
  // For each child.
  Buffer<std::uint64_t> hashes_;
  Buffer<NodeId> replacements_;

  std::vector<Shard> seen_;
  Buffer<NodeId> kept_;
  std::vector<NodeId> leaders_;
  Layer<Cell> leading_;
};

/// Leaves the best solution's value in the compilation, and returns its symbols.
template <HasDominance M>
std::vector<Symbol> compile_beam(Compilation<M>& run, Guide<M>& guide, const BeamOptions& options,
                                 BeamWidths<typename M::Cell> widths = {}) {
  return Beam(run, guide, options, std::move(widths)).search();
}

}  // namespace lcsdd::internal
