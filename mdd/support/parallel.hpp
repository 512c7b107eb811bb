// Loops that run on all threads.
#pragma once

#include <lcsdd/mdd/support/scope_exit.hpp>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <cstddef>
#include <future>
#include <optional>
#include <utility>
#include <vector>

namespace lcsdd::internal {

#ifdef __SANITIZE_THREAD__
// Parallel loops for ThreadSanitizer. It cannot see the synchronisation inside a prebuilt TBB, and
// would report every task, so its builds use the standard library's threads.
inline constexpr bool has_plain_threads = true;
inline std::atomic_flag has_second_thread;

template <class Work>
void for_each_index_on_plain_threads(std::size_t count, const Work& work) {
  std::atomic<std::size_t> next = 0;
  const auto drain = [&] {
    while (true) {
      const std::size_t index = next.fetch_add(1, std::memory_order_relaxed);
      if (index >= count) return;
      work(index);
    }
  };
  if (tbb::this_task_arena::max_concurrency() == 1 || has_second_thread.test_and_set()) {
    return drain();
  }
  const ScopeExit release([] { has_second_thread.clear(); });
  std::future<void> second = std::async(std::launch::async, drain);
  drain();
  second.get();
}
#else
inline constexpr bool has_plain_threads = false;
#endif

/// Runs `work(0)` to `work(count - 1)` as tasks: all of them, unless it throws.
template <class Work>
void for_each_index(std::size_t count, Work work) {
  if (count == 1) return work(0);
#ifdef __SANITIZE_THREAD__
  for_each_index_on_plain_threads(count, work);
#else
  // Isolated, or an exception in another task of the caller's would silently cancel this loop.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_for(std::size_t{0}, count, work, tbb::simple_partitioner(), context);
#endif
}

/// The same, on the calling thread if the work is not worth tasks.
template <class Work>
void for_each_index(std::size_t count, bool parallel, Work work) {
  if (parallel) return for_each_index(count, work);
  for (std::size_t index = 0; index < count; ++index) work(index);
}

/// `make(0)` to `make(count - 1)`, in that order whichever thread made them.
template <class Make>
auto make_in_parallel(std::size_t count, Make make) {
  using Made = decltype(make(count));
  std::vector<std::optional<Made>> slots(count);
  for_each_index(count, [&](std::size_t at) { slots[at].emplace(make(at)); });
  std::vector<Made> made;
  made.reserve(count);
  for (auto& slot : slots) made.push_back(std::move(*slot));
  return made;
}

}  // namespace lcsdd::internal
