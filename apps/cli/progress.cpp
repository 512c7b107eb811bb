#include "progress.hpp"

#include "console.hpp"

#include <lcsdd/mdd/support/machine.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <condition_variable>

namespace lcsdd::internal {
namespace {

constexpr std::chrono::milliseconds redraw_interval{100};
constexpr double seconds_between_lines = 5;

std::string describe(const Activity& activity) {
  return fmt::format("{}: {:.0f}% done", activity.step, 100 * activity.done);
}

/// The bounds and their gap, each value padded to `width`.
std::string describe_bounds(const Improvement& bounds, std::string_view separator, int width) {
  std::string text = fmt::format("upper bound {:>{}}", bounds.upper_bound, width);
  if (!bounds.lower_bound) return text;
  return fmt::format("{0}{1}lower bound {2:>{4}}{1}gap {3:>{4}}", text, separator,
                     *bounds.lower_bound, readable_gap(*bounds.lower_bound, bounds.upper_bound),
                     width);
}

}  // namespace

Progress::Progress(std::chrono::steady_clock::time_point start, std::optional<double> time_limit)
    : start_(start), time_limit_(time_limit) {
  if (!can_redraw()) return;
  painter_ = std::jthread([this](const std::stop_token& stop) { redraw_until(stop); });
}

void Progress::improve(const Improvement& improvement) {
  const std::scoped_lock lock(mutex_);
  latest_ = improvement;
  if (!painter_.joinable()) write_line(improvement.seconds, improvement.source);
}

void Progress::advance(const Activity& activity) {
  const std::scoped_lock lock(mutex_);
  activity_ = activity;
  if (!painter_.joinable() && latest_ && !activity.step.empty() &&
      activity.seconds >= last_line_ + seconds_between_lines) {
    write_line(activity.seconds, describe(activity));
  }
}

void Progress::write_line(double seconds, const std::string& text) {
  last_line_ = seconds;
  write_log(fmt::format("{:9.3f} s  {}  {}\n", seconds, describe_bounds(latest_.value(), "  ", 6),
                        printable(text)));
}

void Progress::redraw_until(const std::stop_token& stop) {
  std::condition_variable_any timer;
  std::unique_lock lock(mutex_);
  do {
    const std::string line = live_line();
    // A terminal that is paused blocks the write, and must not hold up the run.
    lock.unlock();
    redraw_line(line);
    lock.lock();
  } while (!timer.wait_for(lock, stop, redraw_interval, [&] { return stop.stop_requested(); }));
  redraw_line("");
}

std::string Progress::live_line() const {
  const double elapsed =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  const std::string time = time_limit_
                               ? fmt::format("{:.1f} s left", std::max(0.0, *time_limit_ - elapsed))
                               : fmt::format("{:.1f} s", elapsed);
  const std::string source = latest_ ? latest_->source : "starting";
  return fmt::format("{} | {} | {} | {}",
                     latest_ ? describe_bounds(*latest_, " | ", 1) : "upper bound -",
                     readable_bytes(resident_bytes()), time,
                     activity_.step.empty() ? source : describe(activity_));
}

}  // namespace lcsdd::internal
