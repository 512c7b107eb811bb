// Runs something when a scope ends, by a return or by `Stopped`.
#pragma once

#include <utility>

namespace lcsdd::internal {

template <class Work>
class ScopeExit {
 public:
  explicit ScopeExit(Work work) : work_(std::move(work)) {}
  ScopeExit(const ScopeExit&) = delete;
  ScopeExit& operator=(const ScopeExit&) = delete;
  ~ScopeExit() { work_(); }

 private:
  Work work_;
};

}  // namespace lcsdd::internal
