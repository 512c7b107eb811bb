#include <lcsdd/mdd/budget.hpp>

#include <lcsdd/mdd/machine.hpp>

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace lcsdd::internal {
namespace {

/// The program's code, its stacks and the small objects that nobody counts.
constexpr std::size_t uncounted_bytes = std::size_t{10} << 20;

/// Blocks from this size up are mapped one by one, so that freeing them lowers the resident size.
constexpr std::size_t mapped_bytes = std::size_t{256} << 10;

/// What malloc spends on a block, beyond its size.
constexpr std::size_t header_bytes = 32;

void* map_block(std::size_t bytes) {
  void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) return nullptr;
#ifdef MADV_HUGEPAGE
  madvise(block, bytes, MADV_HUGEPAGE);
#endif
  return block;
}

}  // namespace

Budget::Budget(const Limits& limits, std::size_t held_bytes)
    : start_(limits.start.value_or(std::chrono::steady_clock::now())),
      seconds_(limits.seconds.value_or(std::numeric_limits<double>::infinity())),
      memory_bytes_(limits.memory_bytes ? *limits.memory_bytes : default_memory_limit()),
      threads_(std::min(limits.threads.value_or(available_cores()), available_cores())),
      stop_(limits.stop),
      used_bytes_(held_bytes + uncounted_bytes) {}

void Budget::check() const {
  if (stop_.stop_requested()) throw Stopped{StopReason::signal};
  if (remaining_seconds() <= 0) throw Stopped{StopReason::time};
}

double Budget::elapsed_seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

std::size_t Budget::free_bytes() const {
  return memory_bytes_ - std::min(memory_bytes_, used_bytes_.load());
}

void* Budget::allocate(std::size_t bytes) {
  const std::size_t cost = bytes + header_bytes;
  if (used_bytes_.fetch_add(cost) + cost <= memory_bytes_) {
    if (void* block = bytes < mapped_bytes ? std::malloc(bytes) : map_block(bytes)) return block;
  }
  used_bytes_ -= cost;
  throw Stopped{StopReason::memory};
}

void Budget::deallocate(void* block, std::size_t bytes) noexcept {
  if (bytes < mapped_bytes) {
    std::free(block);
  } else {
    munmap(block, bytes);
  }
  used_bytes_ -= bytes + header_bytes;
}

}  // namespace lcsdd::internal
