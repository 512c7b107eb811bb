// Shows a run's progress on standard error.
#pragma once

#include <lcsdd/problems/common/result.hpp>

#include <chrono>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace lcsdd::internal {

/// On a terminal, one line that is redrawn and at last erased. Elsewhere, a line per improvement,
/// and one every few seconds of a long step without any.
class Progress {
 public:
  Progress(std::chrono::steady_clock::time_point start, std::optional<double> time_limit);

  void improve(const Improvement& improvement);
  void advance(const Activity& activity);

 private:
  void write_line(double seconds, const std::string& text);
  void redraw_until(const std::stop_token& stop);
  std::string live_line() const;

  std::chrono::steady_clock::time_point start_;
  std::optional<double> time_limit_;
  std::mutex mutex_;
  std::optional<Improvement> latest_;
  Activity activity_;
  /// When the last line was written, in the run's seconds.
  double last_line_ = 0;
  /// Runs only on a terminal. It is last, so that it stops before the other members go.
  std::jthread painter_;
};

}  // namespace lcsdd::internal
