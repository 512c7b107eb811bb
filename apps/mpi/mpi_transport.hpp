// Packets over MPI. One thread of its own makes all the calls while it lives.
#pragma once

#include <lcsdd/search/parallel/transport.hpp>

#include <atomic>
#include <cstdint>
#include <thread>

namespace lcsdd::internal {

class MpiTransport final : public Transport {
 public:
  /// Starts MPI.
  MpiTransport(int& argc, char**& argv);
  /// Waits until the other ends are done too, and ends MPI.
  ~MpiTransport() override;

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }
  void send(Packet packet) override;
  std::optional<Packet> receive(double seconds) override { return inbox_.take(seconds); }

  /// This one included.
  [[nodiscard]] int ranks_on_this_machine() const { return neighbours_; }
  /// This rank's part of the cores that those ranks may use.
  [[nodiscard]] int share_of_threads() const { return threads_; }
  /// In both directions.
  [[nodiscard]] std::uint64_t packets() const { return packets_; }
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

  /// Ends all ranks at once, with this exit status.
  [[noreturn]] void abort(int status);

 private:
  class Channel;

  int rank_ = 0;
  int size_ = 1;
  int neighbours_ = 1;
  int threads_ = 1;
  BlockingQueue<> inbox_;
  BlockingQueue<> outbox_;
  std::atomic<std::uint64_t> packets_ = 0;
  std::atomic<std::uint64_t> bytes_ = 0;
  std::atomic<int> abort_status_ = 0;
  std::jthread messenger_;
};

}  // namespace lcsdd::internal
