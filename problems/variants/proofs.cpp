#include <lcsdd/problems/variants/proofs.hpp>

#include <lcsdd/mdd/pareto_filter.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/variants/compilers.hpp>
#include <lcsdd/search/depth_first.hpp>

namespace lcsdd::internal::variants {
namespace {

/// Makes a beam exact: it offers every child that might beat the incumbent, and of those sifts out
/// only the dominated ones. All the nodes of a layer have one value.
class ExactGuide : public Guide<Model> {
 public:
  /// The beam's width is above it, so that it never drops a node for lack of room.
  static constexpr std::size_t max_children = std::size_t{1} << 27;

  ExactGuide(const Compilation<Model>& run, Incumbent& incumbent)
      : run_(run),
        incumbent_(incumbent),
        pareto_(run.model.axes(), run.budget),
        points_(padded(run.model.axes()), run.budget),
        minimal_(points_.row_size(), run.budget),
        sought_(run.budget),
        last_time_(run.budget.elapsed_seconds()) {}

  void prepare(const Layer<Cell>& layer, Row /*best*/) override {
    const Value value = layer.nodes[0].value;
    if (value > 0) incumbent_.bound_the_rest(std::max(highest_.load(), run_.best_solution));
    highest_ = infeasible;
    // Layers grow until the bounds bite, so this forecast errs on the low side for the first half.
    const double now = run_.budget.elapsed_seconds();
    const double layers_left = (incumbent_.value() - value) / (2.0 * run_.model.gain());
    const double forecast = (now - std::exchange(last_time_, now)) * layers_left;
    late_layers_ = forecast > run_.budget.remaining_seconds() ? late_layers_ + 1 : 0;
    if (late_layers_ == 3) throw Stopped{StopReason::time};
  }

  void rate(ScoringContext<Cell>& node) const override {
    run_.model.expand(node.state, node.next);
    for (std::size_t at = 0; at < node.next.moves.size(); ++at) {
      const Move move = node.next.moves[at];
      const Value bound =
          extend(node.value + move.weight, run_.model.upper_bound(node.next.states[at]));
      if (bound <= incumbent_.value()) continue;
      node.offer(move.symbol, 0);
      for (Value seen = highest_; seen < bound && !highest_.compare_exchange_weak(seen, bound);) {
      }
    }
  }

  void sift(const Layer<Cell>& children, Buffer<NodeId>& kept) override {
    if (children.size() >= max_children) throw Stopped{StopReason::memory};
    points_.clear();
    for (const NodeId child : kept) run_.model.locate(children.states[child], points_.add());
    pareto_.find(points_, minimal_);
    sought_.clear();
    LimitPoller poller(run_.budget, 1 << 14);
    for (NodeId point = 0; point < minimal_.size(); ++point, poller.step()) {
      sought_.insert(hash_of<Coordinate>(minimal_[point]), point);
    }
    std::vector<Coordinate> point(points_.row_size());
    std::erase_if(kept, [&](NodeId child) {
      poller.step();
      run_.model.locate(children.states[child], point);
      return no_node == sought_.find(hash_of<Coordinate>(point), [&](NodeId other) {
        return std::ranges::equal(minimal_[other], point);
      });
    });
  }

 private:
  const Compilation<Model>& run_;
  Incumbent& incumbent_;
  ParetoFilter pareto_;
  Rows<Coordinate> points_;
  Rows<Coordinate> minimal_;
  IdTable sought_;
  /// Of the bounds of the children that were offered last.
  mutable std::atomic<Value> highest_ = infeasible;
  double last_time_;
  int late_layers_ = 0;
};

}  // namespace

bool suits_layers(const Model& model) {
  constexpr std::size_t max_rests = 12;
  Rests rests;
  model.rests(model.root_state(), rests);
  return model.axes() >= 2 && rests.size() <= max_rests;
}

void search_layers(const Model& model, Incumbent& incumbent, Budget& budget) {
  Compilation<Model> run{.model = model, .budget = budget};
  const ScopeExit count_nodes([&] { incumbent.nodes += run.nodes; });
  ExactGuide guide(run, incumbent);
  const Word path = compile_beam(run, guide, {.width = ExactGuide::max_children, .filter = 0});
  incumbent.offer(run.best_solution, [&] { return path; });
  incumbent.bound_the_rest(infeasible);
}

void close_gap(const Model& model, Incumbent& incumbent, Budget& budget) {
  try {
    if (suits_layers(model)) return search_layers(model, incumbent, budget);
  } catch (const Stopped& stop) {
    if (stop.reason != StopReason::memory) throw;
  }
  DepthFirst(model, incumbent, budget).search();
}

}  // namespace lcsdd::internal::variants
