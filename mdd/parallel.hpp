// Loops that run on all threads.
#pragma once

#include <tbb/parallel_for.h>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace lcsdd::internal {

/// Runs `work(0)` to `work(count - 1)`, as tasks of their own only if they are worth that.
template <class Work>
void for_each_index(std::size_t count, bool parallel, Work work) {
  if (parallel && count > 1) {
    tbb::parallel_for(std::size_t{0}, count, work, tbb::simple_partitioner());
  } else {
    for (std::size_t index = 0; index < count; ++index) work(index);
  }
}

/// `make(0)` to `make(count - 1)`, in that order whichever thread made them.
template <class Make>
auto make_in_parallel(std::size_t count, Make make) {
  using Made = decltype(make(count));
  std::vector<std::optional<Made>> slots(count);
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t at) { slots[at].emplace(make(at)); });
  std::vector<Made> made;
  made.reserve(count);
  for (auto& slot : slots) made.push_back(std::move(*slot));
  return made;
}

}  // namespace lcsdd::internal
