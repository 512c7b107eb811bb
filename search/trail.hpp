// All that a beam keeps of its old layers: each node's parent, and the symbol from there.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>

#include <span>
#include <vector>

namespace lcsdd::internal {

class Trail {
 public:
  struct Link {
    NodeId parent;
    Symbol symbol;
  };

  /// It starts with the root's layer.
  explicit Trail(Budget& budget) : budget_(budget), layers_(budget) {}

  /// Room for the links of the next layer, valid until the next call.
  std::span<Link> add_layer(std::size_t width);

  /// The symbols from the root to a node of the last layer.
  [[nodiscard]] std::vector<Symbol> path_to(NodeId node) const;

  [[nodiscard]] std::size_t links() const { return links_; }

 private:
  /// Drops the nodes with no descendant in the last layer. Few remain of all but the latest layers.
  void prune();

  Budget& budget_;
  Buffer<Buffer<Link>> layers_;
  std::size_t links_ = 0;
  std::size_t links_after_pruning_ = 0;
};

}  // namespace lcsdd::internal
