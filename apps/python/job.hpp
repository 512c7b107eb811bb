// A call that runs on a thread of its own, and never touches Python. The caller's thread stays free
// to obey Ctrl-C and to pass on the progress.
#pragma once

#include <lcsdd/problems/common/result.hpp>

#include <future>
#include <mutex>
#include <stop_token>
#include <utility>

namespace lcsdd::internal {

template <class Outcome>
class Job {
 public:
  /// @param work takes a stop token and a progress callback.
  template <class Work>
  explicit Job(Work work) {
    const ProgressCallback note = [this](const Improvement& improvement) {
      const std::scoped_lock lock(mutex_);
      news_.push_back(improvement);
    };
    outcome_ = std::async(std::launch::async, std::move(work), stop_.get_token(), note);
  }
  ~Job() { stop(); }

  /// Says whether it has ended.
  [[nodiscard]] bool wait(double seconds) const {
    return outcome_.wait_for(std::chrono::duration<double>(seconds)) == std::future_status::ready;
  }

  std::vector<Improvement> take_news() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(news_, {});
  }

  void stop() { stop_.request_stop(); }

  /// Waits for it. Only once.
  Outcome take_outcome() { return outcome_.get(); }

 private:
  std::stop_source stop_;
  std::mutex mutex_;
  std::vector<Improvement> news_;
  /// It is last, so that the thread ends before the other members go.
  std::future<Outcome> outcome_;
};

}  // namespace lcsdd::internal
