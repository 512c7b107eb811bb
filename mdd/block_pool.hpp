// Large blocks of memory, kept for a while after use.
//
// A fresh page costs more to fault in than to fill, and tables of one size are built again and
// again.
#pragma once

#include <atomic>
#include <cstddef>
#include <map>
#include <mutex>

namespace lcsdd::internal {

/// All members may be called from any thread.
class BlockPool {
 public:
  /// It keeps at most so many bytes of spare blocks.
  explicit BlockPool(std::size_t capacity) : capacity_(capacity) {}
  BlockPool(const BlockPool&) = delete;
  BlockPool& operator=(const BlockPool&) = delete;
  ~BlockPool() { release_all(); }

  /// The size of the block that serves a request. The other members take only such sizes.
  static std::size_t block_size(std::size_t bytes);

  /// A new block from the system, or null.
  static void* acquire(std::size_t size);

  /// A spare block, or null.
  void* reuse(std::size_t size);

  /// Keeps a block, or gives it back to the system.
  void retire(void* block, std::size_t size) noexcept;

  void release_all() noexcept;
  [[nodiscard]] std::size_t spare_bytes() const { return spare_bytes_; }

 private:
  std::size_t capacity_;
  std::mutex mutex_;
  std::multimap<std::size_t, void*> spare_;
  std::atomic<std::size_t> spare_bytes_ = 0;
};

}  // namespace lcsdd::internal
