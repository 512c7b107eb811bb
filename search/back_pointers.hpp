// The paths from the root to the nodes of a layer.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <boost/smart_ptr/intrusive_ptr.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace lcsdd::internal {

/// The back pointers of one layer, linked to those of the layers above. Copies share the layers,
/// and may be used by different threads.
class BackPointers {
 public:
  /// The root's layer, which has no pointers.
  BackPointers() = default;

  /// The back pointers of the next layer, whose parent p is node `first + p` of this one.
  [[nodiscard]] BackPointers extended(std::span<const BackPointer> pointers, std::size_t first,
                                      Budget& budget) const;

  /// Once the layers above have grown large, drops their nodes that have no descendant in this one.
  /// Few remain of all but the latest layers. No other thread may be using any of them.
  void prune_if_large();

  [[nodiscard]] std::vector<Symbol> path_to(std::size_t node) const;

  /// How many this layer and all above it hold.
  [[nodiscard]] std::size_t pointers() const;
  [[nodiscard]] std::uint32_t depth() const;

  /// Builds one tree of the paths, in which they share their common starts.
  /// @returns where each of them ends.
  struct End;
  static std::vector<End> join(std::span<const std::span<const Symbol>> paths, Budget& budget);

  /// Encodes the paths to a range of nodes. The code of one node is its path. That of several is
  /// `no_symbol`, and then for each layer its size and each node's parent and symbol.
  [[nodiscard]] std::vector<std::uint32_t> pack(std::size_t first, std::size_t count) const;

  static bool is_one_path(std::span<const std::uint32_t> code) {
    return code.empty() || code[0] != no_symbol;
  }

  /// Decodes a code into layers, from the root's children on.
  /// @throws CorruptSubproblem if the code is malformed.
  static std::vector<std::vector<BackPointer>> unpack(std::span<const std::uint32_t> code);

 private:
  struct Layer;
  friend void intrusive_ptr_add_ref(Layer* layer);
  friend void intrusive_ptr_release(Layer* layer);

  void prune();

  boost::intrusive_ptr<Layer> last_;
};

struct BackPointers::End {
  BackPointers layer;
  NodeId node = 0;
};

}  // namespace lcsdd::internal
