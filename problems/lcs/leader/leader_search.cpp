#include <lcsdd/problems/lcs/leader/leader_search.hpp>

#include <lcsdd/problems/common/trimmed_run.hpp>
#include <lcsdd/problems/lcs/leader/passes.hpp>
#include <lcsdd/search/branch_and_bound.hpp>

namespace lcsdd::internal::lcs {
namespace {

constexpr std::size_t default_branching_width = 2000;
/// Each block takes a whole pass, and only the nodes of one block dominate each other's children.
constexpr std::size_t blocks_per_cutset = 4;

template <class Cell>
class LeaderSearch final : public BranchAndBound<Block<Cell>> {
 public:
  using Side = typename LeaderPassesWith<Cell>::Side;

  /// @param completions from a pass whose target was at most one above the incumbent. May be null.
  LeaderSearch(const Side& side, const Completions<Cell>* completions, std::size_t width,
               bool dominance, Reporter reporter, Budget& budget)
      : Base(std::move(reporter), budget.threads(), budget.free_bytes() / 6, budget),
        side_(side),
        completions_(completions),
        width_(width),
        dominance_(dominance) {}

 private:
  using Base = BranchAndBound<Block<Cell>>;

  void unpack_each(const PackedSubproblems& subproblems, const typename Base::Sink& add) override {
    const StringModel<Cell>& model = side_.reading.model;
    const std::vector<Cell> root(model.state_size());
    const auto step = [&](std::span<const Cell> state, Symbol letter, std::span<Cell> child) {
      require_of_subproblem(letter < model.letters());
      model.pass(state.data(), letter, child.data());
      require_of_subproblem(std::ranges::count(child, nowhere<Cell>) == 0);
      return Value{1};
    };
    for (const PackedSubproblem& packed : subproblems) {
      add(unpack_block<Cell>(packed.code, root, step, this->budget()), packed);
    }
  }

  [[nodiscard]] std::vector<std::uint32_t> pack_one(const Block<Cell>& block) const override {
    return block.packed_paths();
  }

  /// The block's children all stay unmerged, so the cutset lies below it.
  void branch(Block<Cell>& block, typename Base::Task& task) override {
    const Value target = this->target();
    const auto width = [&](const LayerNews& layer) {
      return layer.depth == block.value ? SIZE_MAX : width_;
    };
    const PassResult<Cell> pass = compile_pass<Cell>(side_.reading, *side_.labels,
                                                     {.target = target,
                                                      .bound = block.bound,
                                                      .width = width,
                                                      .dominance = dominance_,
                                                      .opposite = completions_,
                                                      .origin = &block,
                                                      .is_parallel = false},
                                                     this->budget());
    Word word = spliced<Cell>(pass.word, side_);
    this->reporter().offer(static_cast<Value>(word.size()), [&] { return std::move(word); });
    if (pass.bound < this->target()) return;
    const Block<Cell>& cutset = pass.cutset.value();
    const std::size_t size = divide_up(cutset.size(), blocks_per_cutset);
    // Of equal bounds the newest block goes first, and that should have the best nodes.
    for (std::size_t end = cutset.size(); end > 0; end -= std::min(end, size)) {
      Block<Cell> part = cutset.copy(end - std::min(end, size), std::min(end, size));
      part.bound = pass.bound;
      task.push(std::move(part));
    }
  }

  const Side& side_;
  const Completions<Cell>* completions_;
  std::size_t width_;
  bool dominance_;
};

struct LeaderTables {
  /// Paths and bounds are saved as they are, so the ends stay.
  explicit LeaderTables(RunContext& context)
      : run(context, context.sequences.indices(), {.ends = false}) {}

  TrimmedRun run;
  std::unique_ptr<LeaderPasses> passes;
};

}  // namespace

Job leader_job(const SolveOptions& options, RunContext& context) {
  const auto tables = std::make_shared<LeaderTables>(context);
  RunContext& inner = tables->run.context();
  const BranchingOptions& rules = options.branching;
  const std::size_t width = options.width.value_or(default_branching_width);
  return with_cell_for(inner.sequences, [&]<class Cell>(Cell) {
    auto passes = std::make_unique<LeaderPassesWith<Cell>>(inner);
    const Value target = inner.incumbent.value() + 1;
    if (rules.rough_bounds && rules.local_bounds) {
      passes->compile({.direction = Direction::backward,
                       .target = target,
                       .width = [&](const LayerNews& /*layer*/) { return width; },
                       .dominance = rules.dominance});
    }
    const Decoder decode = [&run = tables->run](const Word& path, Value /*value*/) {
      return Solution{run.outward(path)};
    };
    const Completions<Cell>* const backward = passes->completions(Direction::forward, target);
    const SharedProof proof =
        backward && backward->choices
            ? tables->run.outward(proof_by(Proof::AgainstLeader{backward->choices}))
            : proof_by(Proof::Search());
    auto search = std::make_unique<LeaderSearch<Cell>>(
        passes->side(Direction::forward), backward, width, rules.dominance,
        context.reporter("bnb", decode), context.budget);
    tables->passes = std::move(passes);
    return Job{.tables = tables, .search = std::move(search), .proof = proof};
  });
}

}  // namespace lcsdd::internal::lcs
