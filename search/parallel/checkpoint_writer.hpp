// Saves a checkpoint at intervals, on a thread of its own.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace lcsdd::internal {

/// A save that fails for lack of disk or memory does not end the run, as the next one may succeed.
class CheckpointWriter {
 public:
  CheckpointWriter(double interval, std::function<void()> save);

  /// Has the thread save without waiting for the interval's end.
  void hurry();

  /// Ends the thread, and saves on the caller's.
  /// @returns why that failed, if it did.
  std::optional<std::string> save_last();

 private:
  void save_until(const std::stop_token& end, double interval);
  std::optional<std::string> try_saving();

  std::function<void()> save_;
  std::mutex mutex_;
  std::condition_variable_any hurried_;
  bool is_urgent_ = false;
  /// It is last, so that it ends before the other members go.
  std::jthread thread_;
};

}  // namespace lcsdd::internal
