// Paths from the root that share their beginnings.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>

#include <cstdint>
#include <vector>

namespace lcsdd::internal {

using PathId = NodeId;
inline constexpr PathId empty_path = no_node;

/// A path lasts while someone holds it or a path that extends it. Then its link is used again.
class PathTree {
 public:
  explicit PathTree(Budget& budget) : links_(budget) {}

  /// A new path, which the caller holds.
  PathId extend(PathId path, Symbol symbol);
  void hold(PathId path);
  void release(PathId path);

  /// Without the moves that have no symbol.
  [[nodiscard]] std::vector<Symbol> symbols(PathId path) const;

  /// The links in use.
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  struct Link {
    /// Of a spare link, the next spare one.
    PathId parent;
    Symbol symbol;
    std::uint32_t holders;
  };

  Buffer<Link> links_;
  PathId spare_ = empty_path;
  std::size_t size_ = 0;
};

}  // namespace lcsdd::internal
