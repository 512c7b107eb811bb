// Letters over MPI. One thread of its own makes all the calls while it lives.
#pragma once

#include <lcsdd/problems/team/wire.hpp>

#include <atomic>
#include <cstdint>
#include <thread>

namespace lcsdd::internal {

class MpiWire final : public Wire {
 public:
  /// Starts MPI.
  MpiWire(int& argc, char**& argv);
  /// Waits until the other ends are done too, and ends MPI.
  ~MpiWire() override;

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }
  void send(Letter letter) override;
  std::optional<Letter> receive(double seconds) override { return inbox_.take(seconds); }

  /// This one included.
  [[nodiscard]] int ranks_on_this_machine() const { return neighbours_; }
  /// In both directions.
  [[nodiscard]] std::uint64_t letters() const { return letters_; }
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

  /// Ends all ranks at once, with this exit status.
  [[noreturn]] void abort(int status);

 private:
  class Post;

  int rank_ = 0;
  int size_ = 1;
  int neighbours_ = 1;
  Mailbox<> inbox_;
  Mailbox<> outbox_;
  std::atomic<std::uint64_t> letters_ = 0;
  std::atomic<std::uint64_t> bytes_ = 0;
  std::atomic<int> abort_status_ = 0;
  std::jthread postman_;
};

}  // namespace lcsdd::internal
