// Keeps large blocks of memory for reuse. A fresh page costs more to fault in than to fill, and
// tables of one size are built again and again.
#pragma once

#include <atomic>
#include <cstddef>
#include <map>
#include <mutex>

namespace lcsdd::internal {

/// All members may be called from any thread.
class BlockPool {
 public:
  /// @param capacity the most bytes of spare blocks that it keeps.
  explicit BlockPool(std::size_t capacity) : capacity_(capacity) {}
  BlockPool(const BlockPool&) = delete;
  BlockPool& operator=(const BlockPool&) = delete;
  ~BlockPool() { release_all(); }

  /// The size of the block that serves a request. The other members take only such sizes.
  static std::size_t block_size(std::size_t bytes);

  /// A new block from the system, or null.
  void* acquire(std::size_t size);

  /// A spare block, or null.
  void* reuse(std::size_t size);

  /// Keeps a block, or gives it back to the system.
  void retire(void* block, std::size_t size) noexcept;

  /// What is resident and not in use: the spare blocks, and those that malloc has kept.
  [[nodiscard]] std::size_t idle_bytes() const;

  /// Returns the idle memory to the system.
  void give_back() noexcept;

 private:
  [[nodiscard]] std::size_t left_in_heap() const;
  void release(void* block, std::size_t size) noexcept;
  void release_all() noexcept;

  std::size_t capacity_;
  std::mutex mutex_;
  std::multimap<std::size_t, void*> spare_;
  std::atomic<std::size_t> spare_bytes_ = 0;
  /// The blocks from malloc, now and at most since its heaps were last trimmed.
  std::atomic<std::size_t> heap_bytes_ = 0;
  std::atomic<std::size_t> heap_peak_ = 0;
  std::atomic<std::size_t> mapped_blocks_ = 0;
};

}  // namespace lcsdd::internal
