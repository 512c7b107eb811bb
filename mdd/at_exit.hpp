// Runs something when a scope ends, by a return or by `Stopped`.
#pragma once

#include <utility>

namespace lcsdd::internal {

template <class Work>
class AtExit {
 public:
  explicit AtExit(Work work) : work_(std::move(work)) {}
  AtExit(const AtExit&) = delete;
  AtExit& operator=(const AtExit&) = delete;
  ~AtExit() { work_(); }

 private:
  Work work_;
};

}  // namespace lcsdd::internal
