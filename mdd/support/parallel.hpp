// Loops that run on all threads.
#pragma once

#ifdef __SANITIZE_THREAD__
#include <lcsdd/mdd/support/plain_threads.hpp>
#endif

#include <tbb/parallel_for.h>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace lcsdd::internal {

/// Runs `work(0)` to `work(count - 1)` as tasks: all of them, unless it throws.
template <class Work>
void for_each_index(std::size_t count, Work work) {
  if (count == 1) return work(0);
#ifdef __SANITIZE_THREAD__
  for_each_index_on_plain_threads(count, work);
#else
  // In the caller's context, an exception in another of its tasks would silently skip indices.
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
