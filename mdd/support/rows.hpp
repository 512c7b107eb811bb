// States as rows of one size in a flat arena.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <limits>
#include <span>

namespace lcsdd::internal {

/// Rows for the vector kernels have a multiple of this many cells.
inline constexpr std::size_t row_block = 8;

constexpr std::size_t padded(std::size_t cells) {
  return std::max(row_block, round_up(cells, row_block));
}

/// Stands for a position that does not exist. A cell type suits strings shorter than this.
template <class Cell>
inline constexpr Cell nowhere = std::numeric_limits<Cell>::max();

/// Growing moves the rows, so hold indices across it and not spans.
template <class Cell>
class Rows {
 public:
  Rows(std::size_t row_size, Budget& budget) : row_size_(row_size), cells_(budget) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t row_size() const { return row_size_; }
  [[nodiscard]] Cell* data() { return cells_.data(); }
  [[nodiscard]] const Cell* data() const { return cells_.data(); }

  std::span<Cell> operator[](std::size_t row) {
    assert(row < size_);
    return {data() + row * row_size_, row_size_};
  }
  std::span<const Cell> operator[](std::size_t row) const {
    assert(row < size_);
    return {data() + row * row_size_, row_size_};
  }

  void reserve(std::size_t rows) {
    if (rows * row_size_ <= cells_.size()) return;
    Buffer<Cell> larger(rows * row_size_, cells_.get_allocator());
    std::copy_n(cells_.data(), size_ * row_size_, larger.data());
    cells_.swap(larger);
  }

  /// New rows hold anything. Shrinking keeps the memory.
  void resize(std::size_t rows) {
    if (rows * row_size_ > cells_.size()) {
      reserve(capacity_for(rows, row_size_ * sizeof(Cell), cells_.get_allocator().budget()));
    }
    size_ = rows;
  }
  void clear() { size_ = 0; }

  /// Appends a row of zeros.
  std::span<Cell> add() {
    resize(size_ + 1);
    const std::span<Cell> row = (*this)[size_ - 1];
    std::ranges::fill(row, Cell{});
    return row;
  }

  /// Appends a copy of a row from another arena.
  void add(std::span<const Cell> row) {
    resize(size_ + 1);
    set(size_ - 1, row);
  }

  void set(std::size_t row, std::span<const Cell> cells) {
    std::ranges::copy(cells, (*this)[row].begin());
  }

 private:
  std::size_t row_size_;
  std::size_t size_ = 0;
  Buffer<Cell> cells_;
};

}  // namespace lcsdd::internal
