// How the processes of one run reach each other. Workers talk only to rank 0.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <string>

namespace lcsdd::internal {

struct Packet {
  /// The receiver when it is sent, and the sender when it is received.
  int rank = 0;
  std::string bytes{};
};

/// All members may be called from any thread.
template <class Item = Packet>
class BlockingQueue {
 public:
  void put(Item item) {
    const std::scoped_lock lock(mutex_);
    items_.push_back(std::move(item));
    filled_.notify_one();
  }

  std::optional<Item> take(double seconds) {
    std::unique_lock lock(mutex_);
    const auto has_one = [&] { return !items_.empty(); };
    if (!has_one() && (seconds == 0 ||
                       !filled_.wait_for(lock, std::chrono::duration<double>(seconds), has_one))) {
      return {};
    }
    Item item = std::move(items_.front());
    items_.pop_front();
    return item;
  }

 private:
  std::mutex mutex_;
  std::condition_variable filled_;
  std::deque<Item> items_;
};

/// Packets between two ranks arrive in order. All members may be called from any thread.
class Transport {
 public:
  virtual ~Transport() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  /// It does not wait.
  virtual void send(Packet packet) = 0;
  /// Empty if nothing arrives within `seconds`.
  virtual std::optional<Packet> receive(double seconds) = 0;
};

}  // namespace lcsdd::internal
