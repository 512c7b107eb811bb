// The threads of one process on some pieces, for a while.
#pragma once

#include <lcsdd/mdd/piece.hpp>
#include <lcsdd/mdd/support/budget.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <atomic>
#include <condition_variable>
#include <iterator>
#include <mutex>

namespace lcsdd::internal {

class PiecePool {
 public:
  PiecePool(Pieces pieces, double seconds, const Budget& budget)
      : pieces_(std::move(pieces)), budget_(budget), end_(budget.elapsed_seconds() + seconds) {}

  /// Whether a step should end and return what it has left: the time is up, or a thread is idle.
  [[nodiscard]] bool wants_back() const {
    budget_.check();
    return is_starved_ || budget_.elapsed_seconds() >= end_;
  }

  /// Takes at least one step, from the last piece on, and returns what is left. Only once.
  /// @param step gets a piece, and returns those that replace it. It starts no parallel loop.
  template <class Step>
  Pieces run(Step step) {
    for_each_index(budget_.threads(), [&](std::size_t /*thread*/) {
      std::unique_lock lock(mutex_);
      try {
        while (wait_for_piece(lock)) {
          Piece piece = std::move(pieces_.back());
          pieces_.pop_back();
          ++busy_;
          lock.unlock();
          Pieces rest = step(std::move(piece));
          lock.lock();
          --busy_;
          std::ranges::move(rest, std::back_inserter(pieces_));
          is_over_ = is_over_ || budget_.elapsed_seconds() >= end_;
          if (!rest.empty()) is_starved_ = false;
          changed_.notify_all();
        }
      } catch (...) {
        if (!lock.owns_lock()) lock.lock();
        is_over_ = is_starved_ = true;
        changed_.notify_all();
        throw;
      }
    });
    return std::move(pieces_);
  }

 private:
  bool wait_for_piece(std::unique_lock<std::mutex>& lock) {
    while (!is_over_ && pieces_.empty() && busy_ > 0) {
      is_starved_ = true;
      changed_.wait(lock);
    }
    return !is_over_ && !pieces_.empty();
  }

  Pieces pieces_;
  const Budget& budget_;
  double end_;
  std::mutex mutex_;
  std::condition_variable changed_;
  int busy_ = 0;
  bool is_over_ = false;
  std::atomic<bool> is_starved_ = false;
};

}  // namespace lcsdd::internal
