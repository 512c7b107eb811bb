// Branch-and-bound on exact layers. It is the layer loop with the policy *split*.
//
// An expander makes a block's children, less those that cannot reach the target or that another
// child dominates. So if the block holds an optimal solution that reaches the target, then its
// children do, or the solution ends at the block. A layer is thus an exact cutset, and so one that
// is too wide can be split, and its parts be searched one after the other, depth first.
//
// The parts cannot drop each other's dominated nodes. That leaves two good ways to run:
//
//   wide     Where dominance pays, layers are as wide as the memory allows. There is one worker,
//   and
//            its expander uses all threads.
//   narrow   Where it does not, as among dozens of strings, blocks are small enough for the cache.
//            Each thread is a worker with a stack of them, and gives its oldest to an idle one.
#pragma once

#include <lcsdd/search/block.hpp>
#include <lcsdd/search/branch_and_bound.hpp>

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

namespace lcsdd::internal {

/// What an expander makes of some parents.
template <class Cell>
struct Children {
  /// A solution that ends at a parent.
  struct End {
    NodeId parent;
    Move move;
  };

  Children(std::size_t state_size, Budget& budget) : block(state_size, budget), pointers(budget) {}

  void clear() {
    block.states.clear();
    block.values.clear();
    block.bound = unbounded;
    pointers.clear();
    ends.clear();
  }

  /// The expander sets its states and values, and its bound if it knows one.
  Block<Cell> block;
  /// One for each child, or none if the expander finds its own way back.
  Buffer<BackPointer> pointers;
  /// It need only hold a best one that reaches the target.
  std::vector<End> ends{};
};

/// A model as the search sees it: a whole block at a time. One worker uses it.
template <class Cell>
class BlockExpander {
 public:
  virtual ~BlockExpander() = default;

  [[nodiscard]] virtual std::size_t state_size() const = 0;
  virtual void expand(const BlockView<Cell>& parents, Value target, Children<Cell>& children) = 0;

  /// @throws CorruptSubproblem if the code does not suit the model.
  [[nodiscard]] virtual Block<Cell> unpack(std::span<const std::uint32_t> code) const = 0;
  [[nodiscard]] virtual std::vector<std::uint32_t> pack(const Block<Cell>& block) const {
    return block.packed_paths();
  }

  /// How many of a block's first nodes make one of its halves. It may reorder the states, if it
  /// keeps no back pointers and no values.
  virtual std::size_t halve(Block<Cell>& block) const { return (block.size() + 1) / 2; }

  /// Frees what it holds from call to call.
  virtual void release_memory() {}
};

struct SplitOptions {
  /// The most nodes that are expanded together.
  std::size_t width = no_node;
  /// Above 0, the search is wide: it takes as many nodes as the memory has room for, at this cost
  /// of expanding one.
  std::size_t node_bytes = 0;
  /// Whether a lack of memory makes it try again with fewer nodes, or stops it.
  bool narrows = true;
  /// It stops for lack of memory sooner than search a smaller share of the tree on its own.
  double min_share = 0;
  /// Whether it stops for lack of time as soon as it forecasts that the budget's will not suffice.
  bool gives_up = false;
  /// If set, it gets the path of each end that the expander lists, one call at a time, and the
  /// incumbent gets none.
  std::function<void(std::vector<Symbol>)> on_each_end{};
};

template <class Cell>
class SplitSearch : public BranchAndBound<Block<Cell>> {
 public:
  using Expanders = std::vector<std::unique_ptr<BlockExpander<Cell>>>;

  /// @param expanders one for each worker.
  SplitSearch(Expanders expanders, SplitOptions options, Reporter reporter, Budget& budget);
  ~SplitSearch() override;

  void unpack(Value target, const PackedSubproblems& subproblems) override;
  [[nodiscard]] bool is_divisible() const override { return options_.node_bytes == 0; }

 private:
  using Base = BranchAndBound<Block<Cell>>;
  class Worker;

  void branch(Block<Cell>& block, typename Base::Task& task) override;
  void unpack_one(const PackedSubproblem& packed, const typename Base::Sink& add) override;
  [[nodiscard]] std::vector<std::uint32_t> pack_one(const Block<Cell>& block) const override;

  SplitOptions options_;
  /// The memory that was free at the start.
  std::size_t room_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::mutex listing_;
  /// The share of the tree that each unpacked block stands for, the share that is finished, and the
  /// workers' seconds for that.
  double first_share_ = 1;
  std::atomic<double> finished_share_ = 0;
  std::atomic<double> seconds_ = 0;
};

}  // namespace lcsdd::internal
