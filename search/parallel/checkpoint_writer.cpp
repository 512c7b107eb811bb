#include <lcsdd/search/parallel/checkpoint_writer.hpp>

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

namespace lcsdd::internal {

CheckpointWriter::CheckpointWriter(double interval, std::function<void()> save)
    : save_(std::move(save)),
      thread_([this, interval](const std::stop_token& end) { save_until(end, interval); }) {}

void CheckpointWriter::hurry() {
  const std::scoped_lock lock(mutex_);
  is_urgent_ = true;
  hurried_.notify_one();
}

std::optional<std::string> CheckpointWriter::save_last() {
  thread_ = {};
  return try_saving();
}

void CheckpointWriter::save_until(const std::stop_token& end, double interval) {
  // An infinite wait would overflow the clock.
  const std::chrono::duration<double> wait(std::min(interval, 1e6));
  while (true) {
    std::unique_lock lock(mutex_);
    hurried_.wait_for(lock, end, wait, [&] { return is_urgent_; });
    if (end.stop_requested()) return;
    is_urgent_ = false;
    lock.unlock();
    try_saving();
  }
}

std::optional<std::string> CheckpointWriter::try_saving() {
  try {
    save_();
    return {};
  } catch (const std::system_error& error) {
    return error.what();
  } catch (const std::bad_alloc&) {
    return "there is no memory to write the checkpoint";
  }
}

}  // namespace lcsdd::internal
