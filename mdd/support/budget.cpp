#include <lcsdd/mdd/support/budget.hpp>

#include <lcsdd/mdd/support/machine.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <exception>
#include <limits>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace lcsdd::internal {
namespace {

/// The program's code, its stacks and the small objects that nobody counts.
constexpr std::size_t uncounted_bytes = std::size_t{14} << 20;

constexpr std::size_t max_spare_bytes = std::size_t{128} << 20;

/// What malloc spends on a block, beyond its size.
constexpr std::size_t header_bytes = 32;

// For a work limit. Every long loop checks the limits, so its checks count even if it makes no
// node.
constexpr std::size_t nanoseconds_per_check = 20000;
constexpr std::size_t nanoseconds_per_node = 100;

/// TBB 2023 hangs if its first allocation fails, so this fails before it would.
void require_room_for_tbb() {
  constexpr std::size_t bytes = std::size_t{8} << 20;
  BlockPool pool(0);
  void* const block = pool.acquire(bytes);
  if (block == nullptr) throw std::bad_alloc();
  pool.retire(block, bytes);
}

/// Runs `work` in an arena of TBB whose other threads are its own. TBB's pool would end the process
/// if it could not start a thread, and is gone in the child of a fork.
void run_on_threads(int threads, const std::function<void()>& work) {
  require_room_for_tbb();
  tbb::task_arena arena(threads, threads);
  tbb::task_group whole;
  std::vector<std::jthread> helpers;
  std::exception_ptr failure;
  // A thread that waits for the whole work runs its tasks meanwhile.
  const auto help = [&] {
    try {
      arena.execute([&] { whole.wait(); });
    } catch (const std::bad_alloc&) {
      return;  // It has taken no task, and the others do without it.
    }
  };
  const auto start_helpers = [&] {
    try {
      while (!has_plain_threads && std::ssize(helpers) + 1 < threads) {
        helpers.emplace_back(help);
      }
    } catch (const std::system_error& error) {
      throw std::system_error(error.code(), "cannot start a thread; lower --threads");
    }
  };
  arena.execute([&] {
    whole.run_and_wait([&] {
      try {
        start_helpers();
        work();
      } catch (...) {
        failure = std::current_exception();
      }
    });
  });
  helpers.clear();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace

Budget::Budget(const Limits& limits, std::size_t held_bytes, std::function<double()> clock)
    : start_(limits.start.value_or(std::chrono::steady_clock::now())),
      clock_(std::move(clock)),
      counts_work_(limits.work.has_value()),
      seconds_(limits.work.value_or(limits.seconds.value_or(forever))),
      memory_bytes_(limits.memory_bytes ? *limits.memory_bytes : default_memory_limit()),
      threads_(limits.work ? 1
                           : std::min(limits.threads.value_or(default_threads()), allowed_cores())),
      stop_(limits.stop),
      used_bytes_(held_bytes + uncounted_bytes),
      pool_(std::min(memory_bytes_ / 8, max_spare_bytes)) {}

void Budget::check() const {
  count_work(nanoseconds_per_check);
  if (stop_.stop_requested()) throw Stopped{StopReason::signal};
  if (elapsed_seconds() >= std::min(seconds_, run_seconds_)) throw Stopped{StopReason::time};
}

bool Budget::is_over() const { return stop_.stop_requested() || elapsed_seconds() >= run_seconds_; }

std::optional<StopReason> Budget::run(const std::function<void()>& work) {
  try {
    run_on_threads(threads_, work);
    return {};
  } catch (const Stopped& stop) {
    return stop.reason;
  } catch (const std::bad_alloc&) {
    return StopReason::memory;
  }
}

void Budget::without_deadline(const std::function<void()>& work) {
  const ScopeExit restore([this, whole = std::exchange(seconds_, forever)] { seconds_ = whole; });
  work();
}

double Budget::elapsed_seconds() const {
  if (clock_) return clock_();
  if (!counts_work_) return wall_seconds();
  return 1e-9 * static_cast<double>(work_nanoseconds_ + nanoseconds_per_node * nodes_);
}

double Budget::wall_seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

std::size_t Budget::free_bytes() const {
  return memory_bytes_ - std::min(memory_bytes_, used_bytes_.load());
}

std::optional<StopReason> Budget::within(double seconds, const std::function<void()>& phase) {
  const double whole = std::exchange(seconds_, std::min(seconds_, elapsed_seconds() + seconds));
  std::optional<StopReason> reason;
  try {
    phase();
  } catch (const Stopped& stop) {
    reason = stop.reason;
  } catch (...) {
    seconds_ = whole;
    throw;
  }
  seconds_ = whole;
  if (reason) check();
  return reason;
}

void* Budget::allocate(std::size_t bytes) {
  const std::size_t size = BlockPool::block_size(bytes);
  const std::size_t used = used_bytes_ += size + header_bytes;
  if (used <= memory_bytes_) {
    if (void* block = pool_.reuse(size)) return block;
    if (used + pool_.idle_bytes() > memory_bytes_) pool_.give_back();
    if (void* block = pool_.acquire(size)) return block;
  }
  used_bytes_ -= size + header_bytes;
  throw Stopped{StopReason::memory};
}

void Budget::charge(std::size_t bytes) {
  const std::size_t used = used_bytes_ += bytes;
  if (used > memory_bytes_) {
    refund(bytes);
    throw Stopped{StopReason::memory};
  }
  if (used + pool_.idle_bytes() > memory_bytes_) pool_.give_back();
}

void Budget::deallocate(void* block, std::size_t bytes) noexcept {
  const std::size_t size = BlockPool::block_size(bytes);
  pool_.retire(block, size);
  used_bytes_ -= size + header_bytes;
}

}  // namespace lcsdd::internal
