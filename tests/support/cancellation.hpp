// What a task meets when another task of its parallel loop throws.
#pragma once

#include <tbb/parallel_for.h>

namespace lcsdd::test {

/// Runs `work(cancel)` as the task of a loop, which `cancel()` cancels.
template <class Work>
void within_a_loop(Work work) {
  tbb::task_group_context loop;
  tbb::parallel_for(
      0, 1, [&](int /*task*/) { work([&] { loop.cancel_group_execution(); }); }, loop);
}

}  // namespace lcsdd::test
