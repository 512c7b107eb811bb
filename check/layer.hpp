// A set of nodes, and the one question that the checker asks of it.
//
// A node is a row with a position for each string. It *covers* another if it is nowhere above it.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace lcsdd::check {

/// Rows are padded with zeros to a multiple of this, so that compilers can use vector instructions.
inline constexpr std::size_t lanes = 4;
inline constexpr int nowhere = std::numeric_limits<int>::max();

/// Rows of one width, end to end.
struct Rows {
  explicit Rows(std::size_t strings = 1) : width((strings + lanes - 1) / lanes * lanes) {}

  [[nodiscard]] std::size_t size() const { return cells.size() / width; }
  int* operator[](std::size_t row) { return &cells[row * width]; }
  const int* operator[](std::size_t row) const { return &cells[row * width]; }
  void add(const int* row) { cells.insert(cells.end(), row, row + width); }

  std::size_t width;
  std::vector<int> cells{};
};

inline bool covers(const int* a, const int* b, std::size_t width) {
  for (std::size_t at = 0; at < width; at += lanes) {
    // No position is negative, so a difference cannot overflow.
    int signs = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) signs |= b[at + lane] - a[at + lane];
    if (signs < 0) return false;
  }
  return true;
}

/// Lowers `a` until it covers `b`.
inline void merge(int* a, const int* b, std::size_t width) {
  for (std::size_t at = 0; at < width; ++at) a[at] = std::min(a[at], b[at]);
}

/// Nodes in a k-d tree. A search skips each box whose lowest corner does not cover the row.
struct Layer {
  /// A range of nodes. Unless it is a leaf, its halves are the next box and the box `upper`.
  struct Box {
    std::size_t first;
    std::size_t end;
    std::size_t upper = 0;
  };

  explicit Layer(Rows rows = Rows()) : nodes(std::move(rows)), corners(nodes.width) {
    std::vector<int> low(nodes.width);
    std::vector<int> high(nodes.width);
    if (nodes.size() > 0) add_box(0, nodes.size(), low, high, 0);
  }

  /// Whether some node covers the row.
  bool has_cover(const int* row) {
    return !boxes.empty() && (covers(nodes[last_cover], row, nodes.width) || search(0, row));
  }

  /// The nodes, less some that others among them cover. The layer is of no use afterwards.
  Rows without_covered() {
    Rows kept(nodes.width);
    std::vector<int> row(nodes.width);
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      std::copy_n(nodes[node], nodes.width, row.data());
      nodes[node][0] = nowhere;
      if (has_cover(row.data())) continue;
      nodes[node][0] = row[0];
      kept.add(row.data());
    }
    return kept;
  }

  Rows nodes;
  Rows corners;
  std::vector<Box> boxes{};
  /// Neighbouring rows often have the same cover.
  std::size_t last_cover = 0;

 private:
  bool search(std::size_t box, const int* row) {
    if (!covers(corners[box], row, nodes.width)) return false;
    if (boxes[box].upper != 0) return search(boxes[box].upper, row) || search(box + 1, row);
    for (std::size_t node = boxes[box].first; node < boxes[box].end; ++node) {
      if (!covers(nodes[node], row, nodes.width)) continue;
      last_cover = node;
      return true;
    }
    return false;
  }

  /// Splits the nodes in the middle of their widest extent.
  void add_box(std::size_t first, std::size_t end, std::vector<int>& low, std::vector<int>& high,
               int depth) {
    constexpr std::size_t leaf_size = 16;
    constexpr int deepest = 200;
    const std::size_t width = nodes.width;
    std::ranges::fill(low, nowhere);
    std::ranges::fill(high, 0);
    std::size_t axis = 0;
    for (std::size_t at = 0; at < width; at += lanes) {
      std::array<int, lanes> least{nowhere, nowhere, nowhere, nowhere};
      std::array<int, lanes> most{};
      for (std::size_t node = first; node < end; ++node) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
          least[lane] = std::min(least[lane], nodes[node][at + lane]);
          most[lane] = std::max(most[lane], nodes[node][at + lane]);
        }
      }
      std::ranges::copy(least, &low[at]);
      std::ranges::copy(most, &high[at]);
    }
    for (std::size_t at = 0; at < width; ++at) {
      if (high[at] - low[at] > high[axis] - low[axis]) axis = at;
    }
    const std::size_t box = boxes.size();
    boxes.push_back({first, end});
    corners.add(low.data());
    if (end - first <= leaf_size || low[axis] == high[axis] || depth == deepest) return;

    const int middle = low[axis] + (high[axis] - low[axis]) / 2;
    std::size_t split = first;
    for (std::size_t node = first; node < end; ++node) {
      const bool is_low = nodes[node][axis] <= middle;
      if (is_low && node != split) std::swap_ranges(nodes[node], nodes[node] + width, nodes[split]);
      split += is_low ? 1 : 0;
    }
    add_box(first, split, low, high, depth + 1);
    boxes[box].upper = boxes.size();
    add_box(split, end, low, high, depth + 1);
  }
};

}  // namespace lcsdd::check
