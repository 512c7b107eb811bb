#include <lcsdd/problems/lcs/leader/pass.hpp>

#include <lcsdd/mdd/layers.hpp>
#include <lcsdd/mdd/pareto_filter.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/lcs/leader/label_sort.hpp>
#include <lcsdd/problems/lcs/leader/pair_limits.hpp>

#include <algorithm>
#include <deque>

namespace lcsdd::internal::lcs {
namespace {

/// Every node is tested against this many of the best. They cover those that are ahead everywhere.
constexpr std::size_t best_rows = 8;
/// Among fewer unmerged nodes, the quick tests leave little for the Pareto filter.
constexpr std::size_t min_nodes_for_pareto = 48;
/// A task of fewer cells than this takes about as long as handing it to another thread.
constexpr std::size_t min_task_cells = 1 << 13;
/// The limits are checked between tasks, so none has many more cells than this.
constexpr std::size_t max_task_cells = 1 << 23;
constexpr std::size_t tasks_per_thread = 3;

/// The pairs' limits follow the layers at this interval, as it takes a look at every node.
constexpr Value layers_per_observation = 8;

/// Its nodes ascend by label, but for those of the origin.
template <class Cell>
struct LeaderLayer {
  LeaderLayer(std::size_t cells, Budget& budget)
      : states(cells, budget), leaders(budget), steps(budget), paths(budget) {}

  [[nodiscard]] std::size_t size() const { return states.size(); }
  /// The policy needs the parents until it has made the children, so it does the clearing.
  void clear() {}

  Rows<Cell> states;
  Buffer<std::uint32_t> leaders;
  /// How each node was reached. A merged one has `no_node` as its parent.
  Buffer<BackPointer> steps;
  /// For each node, its number among the exact ones, or `no_node`. Empty if none is exact.
  Buffer<NodeId> paths;
};

struct ChildRuns {
  void clear() { count = 0; }
  [[nodiscard]] std::span<const ChildRun> view() const { return {runs.data(), count}; }

  std::vector<ChildRun> runs{};
  std::size_t count = 0;
};

/// One task's share of a new layer: the nodes of a range of labels.
template <class Cell>
struct alignas(64) LayerPart {
  LayerPart(std::size_t cells, Budget& budget)
      : groups(budget),
        states(cells, budget),
        leaders(budget),
        kept(budget),
        scratch(cells, budget) {}

  LabelGroups groups;
  // For each group.
  Rows<Cell> states;
  Buffer<std::uint32_t> leaders;
  /// The groups that were not pruned.
  Buffer<NodeId> kept;
  std::size_t unmerged = 0;
  /// Where its nodes start in the layer.
  std::size_t first = 0;
  Buffer<Cell> scratch;
  std::vector<LeaderMemory<Cell>> memory{};
};

/// The expander and the policy of the layer loop.
///
/// All children of one label have the same letter, and passing a letter keeps the order of
/// positions. So merging the parents and then passing the letter gives the merged children at a
/// fraction of the work. The expander therefore finds only the children's labels.
template <class Cell>
class LeaderPass {
 public:
  LeaderPass(const Reading<Cell>& reading, const LeaderLabels& labels,
             const PassOptions<Cell>& options, Budget& budget)
      : model_(reading.model),
        labels_(labels),
        options_(options),
        budget_(budget),
        cells_(model_.state_size()),
        test_(reading.sequences),
        pair_limits_(reading.sequences, options.target, budget),
        limits_(cells_),
        best_(cells_, budget),
        pareto_(std::max<std::size_t>(2, model_.strings()), budget),
        points_(is_narrow ? cells_ : std::max<std::size_t>(2, model_.strings()), budget),
        is_minimal_(budget),
        pointers_(budget) {
    result_.bound = options.bound;
  }

  PassResult<Cell> run() {
    ChildRuns children;
    LeaderLayer<Cell> layer(cells_, budget_);
    compile_layers(children, layer, *this, *this);
    if (width_ > 0) lower_bound_to(depth_);
    result_.word = paths_.path_to(first_path_);
    return std::move(result_);
  }

  void expand(const LeaderLayer<Cell>& layer, ChildRuns& children) {
    budget_.check();
    budget_.count_nodes(layer.size());
    nodes_ += static_cast<double>(layer.size());
    if (options_.opposite) {
      meet_opposite(layer);
    } else if (depth_ % layers_per_observation == 0 &&
               pair_limits_.cells() <= nodes_ * options_.pair_cells_per_node) {
      pair_limits_.observe(layer.states);
      if (options_.choices) pair_limits_.allow_for_checker(*options_.choices);
    }
    width_ = options_.width({depth_, layer.size(), progress_of(layer), result_.bound});
    if (width_ == 0 || result_.bound < options_.target) return;
    const Label end = set_limits() ? labels_.label_of(limits_.data()) + 1 : 0;
    if (options_.choices) options_.choices->layers.push_back({.end = end});
    if (end == 0) return;
    const std::size_t runs = children.count = tasks_for(layer.size());
    while (children.runs.size() < runs) children.runs.emplace_back(budget_);
    const std::size_t others = options_.record ? 1 : 0;
    in_tasks(runs + others, runs > 1, [&](std::size_t task) {
      if (task < others) return options_.record->add(layer.states, layer.leaders);
      const std::size_t run = task - others;
      label_children(layer.states, layer.size() * run / runs, layer.size() * (run + 1) / runs, end,
                     children.runs[run]);
    });
  }

  void select(const ChildRuns& children, LeaderLayer<Cell>& layer) {
    if (!std::exchange(has_begun_, true)) return begin(layer);
    if (std::ranges::all_of(children.view(), [](auto& run) { return run.children.empty(); })) {
      return layer.states.clear();
    }
    group_children(children.view());
    make_best_rows(layer.states);
    for_each_part([&](LayerPart<Cell>& part) { make_nodes(layer.states, part); });
    if (options_.dominance) drop_dominated();
    if (options_.choices) record_choices(*options_.choices);
    gather(layer);
    if (layer.size() == 0) return;
    ++depth_;
    if (!layer.paths.empty()) extend_paths(layer);
  }

 private:
  /// Then a state is a point for the Pareto filter as it is.
  static constexpr bool is_narrow = std::is_same_v<Cell, Coordinate>;

  void begin(LeaderLayer<Cell>& layer) {
    if (const Block<Cell>* origin = options_.origin) {
      const BlockView<Cell> nodes = origin->view(0, origin->size());
      for (std::size_t node = 0; node < nodes.size(); ++node) layer.states.add(nodes.state(node));
      depth_ = origin->value;
      paths_ = origin->paths;
      first_path_ = origin->path_index(0);
    } else {
      model_.root(layer.states.add());
    }
    layer.leaders.assign(layer.size(), 0);
    for (NodeId node = 0; node < layer.size(); ++node) layer.paths.push_back(node);
  }

  [[nodiscard]] Value progress_of(const LeaderLayer<Cell>& layer) const {
    constexpr std::size_t samples = 4;
    Value least = unbounded;
    for (std::size_t node = 0; node < std::min(samples, layer.size()); ++node) {
      least = std::min(least, labels_.progress_of(layer.states[node].data()));
    }
    return least;
  }

  void lower_bound_to(Value bound) {
    result_.bound = std::min(result_.bound, std::max(bound, options_.target - 1));
  }

  /// If no node leaves room for so many more symbols, no solution has that many beyond this layer.
  /// A pass is tightest where it starts, so this often beats the last layer of either pass.
  void meet_opposite(const LeaderLayer<Cell>& layer) {
    while (result_.bound >= options_.target) {
      const CompletionLayer<Cell> completions = options_.opposite->layer(result_.bound - depth_);
      if (!completions.rows ||
          test_.can_any_complete({layer.states.data(), layer.size() * cells_}, completions))
        return;
      --result_.bound;
    }
  }

  /// Finds how far the children may be in each string, and says whether they may be anywhere.
  bool set_limits() {
    const Value needed = std::max(0, options_.target - depth_ - 1);
    completions_ = options_.opposite ? options_.opposite->layer(needed) : CompletionLayer<Cell>();
    for (std::size_t string = 0; string < model_.strings(); ++string) {
      const std::size_t rest =
          completions_.rows ? completions_.rows[string] : pair_limits_.least_rest(string, needed);
      if (rest > lengths_[string]) return false;
      limits_[string] = static_cast<Cell>(lengths_[string] - rest);
    }
    return true;
  }

  [[nodiscard]] std::size_t tasks_for(std::size_t nodes) const {
    const std::size_t cells = nodes * (cells_ + 4 * row_block);
    const std::size_t threads = options_.is_parallel ? budget_.threads() : 1;
    const std::size_t shared = threads == 1 ? 1 : tasks_per_thread * threads;
    const std::size_t tasks = std::min(cells / min_task_cells, shared);
    return std::max(tasks > threads ? tasks / threads * threads : tasks,
                    1 + cells / max_task_cells);
  }

  template <class Work>
  void in_tasks(std::size_t count, bool is_large, Work work) const {
    for_each_index(count, is_large && options_.is_parallel && budget_.threads() > 1,
                   [&](std::size_t task) {
                     if (is_large) budget_.check();
                     work(task);
                   });
  }

  template <class Work>
  void for_each_part(Work work) {
    in_tasks(used_.size(), used_.size() > 1, [&](std::size_t part) { work(used_[part]); });
  }

  void label_children(const Rows<Cell>& states, std::size_t first, std::size_t last, Label end,
                      ChildRun& run) const {
    Buffer<LabelledChild>& children = run.children;
    if (labels_.has_table()) {
      const std::size_t most = (last - first) * labels_.table().columns;
      clear_for(children, most);
      children.resize(most);
      children.resize(kernels_.label_children(labels_.table(), states.data() + first * cells_,
                                              cells_, static_cast<NodeId>(first), last - first, end,
                                              children.data()));
    } else if (options_.choices) {
      // The checker makes every child, also one that a sibling dominates.
      children.clear();
      std::vector<Cell> child(cells_);
      for (auto parent = static_cast<NodeId>(first); parent < last; ++parent) {
        for (Symbol letter = 0; letter < model_.letters(); ++letter) {
          model_.pass(states[parent].data(), letter, child.data());
          const Label label =
              std::ranges::count(child, nowhere<Cell>) > 0 ? end : labels_.label_of(child.data());
          if (label < end) children.push_back({label, parent});
        }
      }
    } else {
      children.clear();
      Successors<Cell> next(cells_, budget_);
      for (auto parent = static_cast<NodeId>(first); parent < last; ++parent) {
        next.clear();
        model_.expand(states[parent], next);
        for (std::size_t move = 0; move < next.moves.size(); ++move) {
          const Label label = labels_.label_of(next.states[move].data());
          if (label < end) children.push_back({label, parent});
        }
      }
    }
    run.enclose();
  }

  void group_children(std::span<const ChildRun> runs) {
    const std::vector<Label> borders = even_borders(runs, runs.size());
    while (parts_.size() < runs.size()) parts_.emplace_back(cells_, budget_);
    used_ = {parts_.data(), runs.size()};
    for_each_part([&](LayerPart<Cell>& part) {
      const std::size_t at = &part - parts_.data();
      part.groups.collect(runs, borders[at], borders[at + 1]);
    });
    std::size_t left = width_;
    for (LayerPart<Cell>& part : used_) {
      left -= part.unmerged = std::min(left, part.groups.parents.size());
    }
  }

  /// The first part makes these nodes again, and keeps them or others that cover them.
  void make_best_rows(const Rows<Cell>& parents) {
    const LabelGroups& groups = used_[0].groups;
    best_.resize(1);
    std::ranges::fill(best_[0], nowhere<Cell>);
    const std::size_t count = options_.dominance ? std::min(best_rows, used_[0].unmerged) : 0;
    for (std::size_t child = 0, group = 0; child < count; ++child) {
      group += groups.starts[group + 1] == child ? 1 : 0;
      model_.pass(parents[groups.parents[child]].data(),
                  labels_.meaning(groups.labels[group]).letter, best_.add().data());
      model_.merge(best_[0], best_[child + 1]);
    }
  }

  void make_nodes(const Rows<Cell>& parents, LayerPart<Cell>& part) const {
    LabelGroups& groups = part.groups;
    groups.separate(part.unmerged);
    const std::size_t count = groups.labels.size();
    part.states.clear();
    part.states.resize(count);
    part.leaders.resize(count);
    part.kept.resize(count);
    kernels_.merge_groups(parents.data(), cells_, groups.parents.data(), groups.starts,
                          part.states.data());
    for (std::size_t group = 0; group < count; ++group) {
      const auto [leader, letter] = labels_.meaning(groups.labels[group]);
      Cell* const state = part.states[group].data();
      model_.pass(state, letter, state);
      part.leaders[group] = leader;
    }
    part.memory.assign(model_.strings(), {});
    const PruningRules<Cell> rules{.cells = cells_,
                                   .limits = limits_.data(),
                                   .best = best_.data(),
                                   .best_count = best_.size() - 1,
                                   .looks_back = options_.dominance,
                                   .completions = completions_,
                                   .lengths = lengths_.data()};
    part.kept.resize(kernels_.prune(rules, part.states.data(), part.leaders,
                                    &part == parts_.data() ? rules.best_count : 0,
                                    part.memory.data(), part.scratch.data(), part.kept.data()));
  }

  /// Among the unmerged nodes. A dominated one would take the place of others in later layers.
  void drop_dominated() {
    const auto unmerged_of = [](const LayerPart<Cell>& part) -> std::size_t {
      return std::ranges::lower_bound(part.kept, part.unmerged) - part.kept.begin();
    };
    std::size_t count = 0;
    for (LayerPart<Cell>& part : used_) {
      part.first = count;
      count += unmerged_of(part);
    }
    if (count < min_nodes_for_pareto) return;
    points_.clear();
    points_.resize(count);
    in_tasks(used_.size(), tasks_for(count) > 2, [&](std::size_t task) {
      const LayerPart<Cell>& part = used_[task];
      for (std::size_t at = unmerged_of(part); at-- > 0;) {
        if constexpr (is_narrow) {
          points_.set(part.first + at, part.states[part.kept[at]]);
        } else {
          model_.coordinates(part.states[part.kept[at]], points_[part.first + at]);
        }
      }
    });
    is_minimal_.assign(count, 0);
    for (const NodeId point : pareto_.find_indices(points_)) is_minimal_[point] = 1;
    for (LayerPart<Cell>& part : used_) {
      std::size_t point = part.first;
      std::erase_if(part.kept,
                    [&](NodeId group) { return group < part.unmerged && !is_minimal_[point++]; });
    }
  }

  void record_choices(PassRecord& record) const {
    PassRecord::Layer& layer = record.layers.back();
    for (const LayerPart<Cell>& part : used_) {
      const std::size_t first = record.is_kept.size();
      record.is_kept.resize(first + part.groups.labels.size());
      for (const NodeId group : part.kept) record.is_kept[first + group] = true;
      layer.unmerged += static_cast<std::uint32_t>(part.unmerged);
      layer.candidates += part.groups.labels.size();
    }
  }

  void gather(LeaderLayer<Cell>& layer) {
    std::size_t count = 0;
    for (LayerPart<Cell>& part : used_) {
      part.first = count;
      count += part.kept.size();
    }
    if (count >= no_node / padded(model_.letters())) throw Stopped{StopReason::memory};
    layer.states.clear();
    layer.states.resize(count);
    layer.leaders.resize(count);
    layer.steps.resize(layer.paths.empty() ? 0 : count);
    for_each_part([&](const LayerPart<Cell>& part) {
      const LabelGroups& groups = part.groups;
      std::size_t node = part.first;
      for (const NodeId group : part.kept) {
        layer.states.set(node, part.states[group]);
        layer.leaders[node] = part.leaders[group];
        if (!layer.paths.empty()) {
          const NodeId start = groups.starts[group];
          const bool is_single = groups.starts[group + 1] == start + 1;
          layer.steps[node] = {is_single ? layer.paths[groups.parents[start]] : no_node,
                               labels_.meaning(groups.labels[group]).letter};
        }
        ++node;
      }
    });
  }

  void extend_paths(LeaderLayer<Cell>& layer) {
    layer.paths.resize(layer.size());
    pointers_.resize(layer.size());
    NodeId exact = 0;
    for (std::size_t node = 0; node < layer.size(); ++node) {
      const bool is_exact = layer.steps[node].parent != no_node;
      pointers_[exact] = layer.steps[node];
      layer.paths[node] = is_exact ? exact : no_node;
      exact += is_exact ? 1 : 0;
    }
    if (exact == 0) return layer.paths.clear();
    paths_ = paths_.extended({pointers_.data(), exact}, std::exchange(first_path_, 0), budget_);
    if (!options_.origin) return paths_.prune_if_large();
    if (exact == layer.size()) keep_as_cutset(layer);
  }

  void keep_as_cutset(const LeaderLayer<Cell>& layer) {
    Block<Cell>& cutset = result_.cutset.emplace(cells_, budget_);
    cutset.states = layer.states;
    cutset.value = depth_;
    cutset.depth = static_cast<std::uint32_t>(depth_);
    cutset.paths = paths_;
  }

  const LeaderKernels<Cell>& kernels_ = leader_kernels<Cell>();
  const StringModel<Cell>& model_;
  const LeaderLabels& labels_;
  const PassOptions<Cell>& options_;
  Budget& budget_;
  std::size_t cells_;
  CompletionTest<Cell> test_;
  std::span<const Cell> lengths_ = test_.lengths();
  PassResult<Cell> result_;
  bool has_begun_ = false;
  Value depth_ = 0;
  double nodes_ = 0;

  // For the layer that is being made.
  std::size_t width_ = 1;
  PairLimits pair_limits_;
  std::vector<Cell> limits_;
  CompletionLayer<Cell> completions_;
  std::vector<LayerPart<Cell>> parts_;
  std::span<LayerPart<Cell>> used_;
  Rows<Cell> best_;
  ParetoFilter pareto_;
  Rows<std::conditional_t<is_narrow, Coordinate, std::int32_t>> points_;
  Buffer<std::uint8_t> is_minimal_;

  /// The paths to the exact nodes of the last layer that had any, and the first one's index there.
  BackPointers paths_;
  std::size_t first_path_ = 0;
  Buffer<BackPointer> pointers_;
};

}  // namespace

std::shared_ptr<PassRecord> record_for(Direction direction, Value target,
                                       const LeaderLabels& labels, Budget& budget) {
  auto record = std::make_shared<PassRecord>(direction, target, budget);
  record->leaders.resize(labels.size());
  for (Label label = 0; label < labels.size(); ++label)
    record->leaders[label] = labels.meaning(label).leader;
  return record;
}

template <class Cell>
PassResult<Cell> compile_pass(const Reading<Cell>& reading, const LeaderLabels& labels,
                              const PassOptions<Cell>& options, Budget& budget) {
  return LeaderPass<Cell>(reading, labels, options, budget).run();
}

template PassResult<std::uint16_t> compile_pass(const Reading<std::uint16_t>&, const LeaderLabels&,
                                                const PassOptions<std::uint16_t>&, Budget&);
template PassResult<std::uint32_t> compile_pass(const Reading<std::uint32_t>&, const LeaderLabels&,
                                                const PassOptions<std::uint32_t>&, Budget&);

}  // namespace lcsdd::internal::lcs
