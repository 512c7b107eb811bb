#include <lcsdd/mdd/support/block_pool.hpp>

#include <lcsdd/mdd/support/machine.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <sys/mman.h>

#include <bit>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace lcsdd::internal {
namespace {

/// Smaller blocks are left to malloc.
constexpr std::size_t pooled_bytes = std::size_t{16} << 10;

/// Blocks from this size up are mapped one by one, so that freeing them lowers the resident size.
constexpr std::size_t mapped_bytes = std::size_t{256} << 10;

/// Mapped blocks start at different places within this many bytes. Else the tables of related
/// strings, which are read at the same positions, would compete for the same few cache lines.
constexpr std::size_t stagger_bytes = 4096;
constexpr std::size_t stagger_step = std::size_t{25} * 64;

/// Less is not worth a walk through malloc's heaps.
constexpr std::size_t least_trimmed_bytes = std::size_t{1} << 20;

}  // namespace

std::size_t BlockPool::block_size(std::size_t bytes) {
  if (bytes < pooled_bytes) return bytes;
  const std::size_t step = std::bit_floor(bytes) / 8;
  return round_up(bytes, step);
}

void* BlockPool::acquire(std::size_t size) {
  if (size < mapped_bytes) {
    if (const std::size_t held = heap_bytes_ += size; held > heap_peak_) heap_peak_ = held;
    return std::malloc(size);
  }
  void* block = mmap(nullptr, size + stagger_bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) return nullptr;
  prefer_huge_pages(block, size);
  return static_cast<char*>(block) + mapped_blocks_++ * stagger_step % stagger_bytes;
}

void* BlockPool::reuse(std::size_t size) {
  if (size < pooled_bytes) return nullptr;
  const std::scoped_lock lock(mutex_);
  const auto spare = spare_.extract(size);
  if (!spare) return nullptr;
  spare_bytes_ -= size;
  return spare.mapped();
}

void BlockPool::retire(void* block, std::size_t size) noexcept {
  if (size < pooled_bytes || size > capacity_ / 4) return release(block, size);
  // A full pool is mostly of sizes that are no longer wanted.
  if (spare_bytes_ + size > capacity_) release_all();
  try {
    const std::scoped_lock lock(mutex_);
    spare_.emplace(size, block);
    spare_bytes_ += size;
  } catch (const std::bad_alloc&) {
    release(block, size);
  }
}

std::size_t BlockPool::idle_bytes() const { return spare_bytes_ + left_in_heap(); }

void BlockPool::give_back() noexcept {
  release_all();
  if (left_in_heap() == 0) return;
  heap_peak_ = heap_bytes_.load();
  trim_heap();
}

std::size_t BlockPool::left_in_heap() const {
  const std::size_t peak = heap_peak_;
  const std::size_t held = heap_bytes_;
  return peak >= held + least_trimmed_bytes ? peak - held : 0;
}

void BlockPool::release(void* block, std::size_t size) noexcept {
  if (size < mapped_bytes) {
    heap_bytes_ -= size;
    std::free(block);
  } else {
    const std::size_t offset = reinterpret_cast<std::uintptr_t>(block) % stagger_bytes;
    munmap(static_cast<char*>(block) - offset, size + stagger_bytes);
  }
}

void BlockPool::release_all() noexcept {
  const std::scoped_lock lock(mutex_);
  for (const auto& [size, block] : spare_) release(block, size);
  spare_.clear();
  spare_bytes_ = 0;
}

}  // namespace lcsdd::internal
