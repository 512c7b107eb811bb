// Sorts a layer's children by label, in ranges of labels that threads can take apart.
#pragma once

#include <lcsdd/bounds/kernels/leader_kernels.hpp>
#include <lcsdd/mdd/support/buffer.hpp>

#include <span>
#include <vector>

namespace lcsdd::internal::lcs {

/// The children of some neighbouring nodes. Their labels are near each other too.
struct alignas(64) ChildRun {
  explicit ChildRun(Budget& budget) : children(budget) {}

  /// Sets `lowest` and `highest`.
  void enclose();

  Buffer<LabelledChild> children;
  Label lowest = 0;
  Label highest = 0;
};

/// The borders of so many ranges of labels with about equally many children, from the lowest label
/// to just past the highest. There is at least one child.
std::vector<Label> even_borders(std::span<const ChildRun> runs, std::size_t ranges);

/// The children of one range of labels, in groups of ascending labels.
class LabelGroups {
 public:
  explicit LabelGroups(Budget& budget)
      : labels(budget),
        starts(budget),
        parents(budget),
        own_(budget),
        counts_(budget),
        spare_(budget) {}

  /// Makes one group of each label from `first` up to, but without, `end`.
  void collect(std::span<const ChildRun> runs, Label first, Label end);

  /// Gives each of the first so many children a group of its own.
  void separate(std::size_t children);

  Buffer<Label> labels;
  /// Where each group starts in `parents`, and the last one ends.
  Buffer<NodeId> starts;
  Buffer<NodeId> parents;

 private:
  std::span<const LabelledChild> within(std::span<const ChildRun> runs, Label first, Label end);
  void find_labels(std::span<const LabelledChild> children, Label first, Label end);

  Buffer<LabelledChild> own_;
  /// By label, less `first`. All are 0 between calls.
  Buffer<NodeId> counts_;
  Buffer<Label> spare_;
};

}  // namespace lcsdd::internal::lcs
