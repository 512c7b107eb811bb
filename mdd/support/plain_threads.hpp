// Parallel loops for ThreadSanitizer. It cannot see the synchronisation inside a prebuilt TBB, and
// would report every task, so its builds use the standard library's threads.
#pragma once

#include <lcsdd/mdd/support/scope_exit.hpp>

#include <tbb/task_arena.h>

#include <atomic>
#include <cstddef>
#include <future>

namespace lcsdd::internal {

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

}  // namespace lcsdd::internal
