#include <lcsdd/problems/lcs/leader/leader_diagram.hpp>

#include <lcsdd/mdd/top_down.hpp>
#include <lcsdd/problems/common/recording.hpp>
#include <lcsdd/problems/lcs/leader/passes.hpp>

namespace lcsdd::internal::lcs {
namespace {

/// The share of the time for the passes that prune the diagram.
constexpr double share_for_pruning = 0.4;

/// Drops the children that cannot reach the target, and merges the others by their labels.
template <class Cell>
class LeaderPolicy {
 public:
  using Side = typename LeaderPassesWith<Cell>::Side;

  LeaderPolicy(Compilation<StringModel<Cell>>& run, const Side& side,
               const Completions<Cell>* completions, Value target, std::size_t width)
      : run_(run),
        completions_(completions),
        target_(target),
        test_(side.reading.sequences),
        hopeful_(run.model.state_size(), run.budget),
        merge_(run, {.width = width, .dominance = true}, [&side](std::span<const Cell> state) {
          return side.labels->label_of(state.data());
        }) {}

  void select(const Layer<Cell>& children, Layer<Cell>& layer) {
    hopeful_.clear();
    for (std::size_t child = 0; child < children.size(); ++child) {
      const Node& node = children.nodes[child];
      const std::span<const Cell> state = children.states[child];
      const Value needed = target_ - node.value;
      if (run_.model.upper_bound(state) >= needed &&
          (!completions_ || test_.can_any_complete(state, completions_->layer(needed)))) {
        hopeful_.add(node, state);
      } else {
        run_.recorder.drop(node.id);
      }
    }
    if (hopeful_.size() > 0) merge_.select(hopeful_, layer);
  }

 private:
  Compilation<StringModel<Cell>>& run_;
  const Completions<Cell>* completions_;
  Value target_;
  CompletionTest<Cell> test_;
  Layer<Cell> hopeful_;
  MergePolicy<StringModel<Cell>> merge_;
};

}  // namespace

CompiledDiagram compile_leader_diagram(std::size_t width, RunContext& context) {
  Budget& budget = context.budget;
  return with_cell_for(context.sequences, [&]<class Cell>(Cell) {
    LeaderPassesWith<Cell> passes(context);
    // The target is the solution itself, so that a longest path remains.
    const Value target = context.incumbent.value();
    budget.within(share_for_pruning * budget.remaining_seconds(), [&] {
      for (const Direction direction : {Direction::forward, Direction::backward}) {
        passes.compile({direction, target, [&](const LayerNews& /*layer*/) { return width; }});
      }
    });
    const auto& side = passes.side(Direction::forward);
    const Outline outline{.method = DiagramMethod::leader, .strings = context.sequences.indices()};
    return record<StringModel<Cell>>(
        side.reading.model, context.sequences, outline, budget, [&](auto& run) {
          const Completions<Cell>* completions = passes.completions(Direction::forward, target);
          compile_layers(run, NodeExpander(run),
                         LeaderPolicy<Cell>(run, side, completions, target, width));
        });
  });
}

}  // namespace lcsdd::internal::lcs
