// The real paths to the exact nodes of a diagram, as a tree.
#pragma once

#include <lcsdd/search/path_tree.hpp>

#include <span>
#include <vector>

namespace lcsdd::internal {

/// The move by which the model itself reaches a node. The diagram's root has no parent.
struct ExactStep {
  NodeId parent = no_node;
  Symbol symbol = no_symbol;
};

std::vector<Symbol> symbols_to(NodeId node, std::span<const ExactStep> steps);

/// Copies a diagram's paths onto the path that leads to its root, each step once. It holds them as
/// long as it lasts.
class Graft {
 public:
  Graft(PathTree& tree, std::span<const ExactStep> steps, PathId stem, Budget& budget)
      : tree_(tree), steps_(steps), stem_(stem), paths_(steps.size(), empty_path, budget) {}
  Graft(const Graft&) = delete;
  Graft& operator=(const Graft&) = delete;
  ~Graft();

  PathId path_to(NodeId node);

 private:
  PathTree& tree_;
  std::span<const ExactStep> steps_;
  PathId stem_;
  /// For each node, once it is made.
  Buffer<PathId> paths_;
  std::vector<NodeId> missing_;
};

}  // namespace lcsdd::internal
