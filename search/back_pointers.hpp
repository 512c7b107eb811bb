// The paths from the root to the nodes of a layer.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <boost/smart_ptr/intrusive_ptr.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace lcsdd::internal {

/// A back pointer for each node of a layer, and through them those of the layers above. Copies
/// share all of that, and may be used by different threads.
class BackPointers {
 public:
  /// Of the root's layer.
  BackPointers() = default;

  /// Those of the next layer.
  /// @param first the node of this layer that the pointers' parent 0 stands for.
  [[nodiscard]] BackPointers extended(std::span<const BackPointer> pointers, std::size_t first,
                                      Budget& budget) const;

  /// Once the layers above have grown large, drops their nodes that have no descendant in this one.
  /// Few remain of all but the latest layers. No other thread may be using any of them.
  void prune_if_large();

  [[nodiscard]] std::vector<Symbol> path_to(std::size_t node) const;

  /// Of this layer and all above it.
  [[nodiscard]] std::size_t pointers() const;

  /// The paths to some neighbouring nodes, as numbers. For one node that is its path. For more it
  /// is `no_symbol`, and then for each layer its size and each node's parent and symbol.
  [[nodiscard]] std::vector<std::uint32_t> pack(std::size_t first, std::size_t count) const;

  /// The layers of such a code, from the root's children on.
  /// @throws CorruptSubproblem if it is none.
  static std::vector<std::vector<BackPointer>> unpack(std::span<const std::uint32_t> code);

 private:
  struct Layer;
  friend void intrusive_ptr_add_ref(Layer* layer);
  friend void intrusive_ptr_release(Layer* layer);

  boost::intrusive_ptr<Layer> last_;
};

}  // namespace lcsdd::internal
