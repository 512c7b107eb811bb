#include "mpi_transport.hpp"

#include <lcsdd/mdd/support/machine.hpp>

#include <mpi.h>

#include <algorithm>
#include <list>
#include <map>
#include <stdexcept>
#include <utility>
#include <vector>

namespace lcsdd::internal {

/// MPI's waits spin, which would take a core from the search. So it polls, and sleeps the longer
/// the quieter it has been.
class MpiTransport::Channel {
 public:
  explicit Channel(MpiTransport& transport)
      : transport_(transport), open_ends_(transport.rank_ == 0 ? transport.size_ - 1 : 1) {}

  void work(const std::stop_token& closing) {
    constexpr double shortest_nap = 5e-5;
    constexpr double longest_nap = 1e-3;
    bool has_closed = false;
    for (double nap = 0; !has_closed || open_ends_ > 0 || !sending_.empty();) {
      if (transport_.abort_status_ != 0) MPI_Abort(MPI_COMM_WORLD, transport_.abort_status_);
      const bool is_closing = closing.stop_requested();
      std::optional<Packet> packet = transport_.outbox_.take(nap);
      if (packet) start_sending(std::move(*packet));
      if (!packet && is_closing && !std::exchange(has_closed, true)) close();
      const bool has_received = receive();
      std::erase_if(sending_, is_sent);
      const bool is_busy = packet || has_received;
      nap = is_busy            ? 0
            : sending_.empty() ? std::clamp(1.5 * nap, shortest_nap, longest_nap)
                               : shortest_nap;
    }
  }

 private:
  /// A packet goes in parts, as MPI counts in an int.
  enum Tag { last_part, early_part, closed };
  static constexpr std::size_t part_bytes = std::size_t{1} << 30;

  struct Sending {
    std::string bytes;
    std::vector<MPI_Request> parts{};
  };

  static bool is_sent(Sending& sending) {
    int done = 0;
    MPI_Testall(static_cast<int>(sending.parts.size()), sending.parts.data(), &done,
                MPI_STATUSES_IGNORE);
    return done != 0;
  }

  void start_sending(Packet packet, Tag last = last_part) {
    Sending& sending = sending_.emplace_back(Sending{std::move(packet.bytes)});
    std::string_view rest = sending.bytes;
    do {
      const std::string_view part = rest.substr(0, part_bytes);
      rest.remove_prefix(part.size());
      MPI_Isend(part.data(), static_cast<int>(part.size()), MPI_BYTE, packet.rank,
                rest.empty() ? last : early_part, MPI_COMM_WORLD, &sending.parts.emplace_back());
    } while (!rest.empty());
  }

  void close() {
    if (transport_.rank_ != 0) return start_sending({0}, closed);
    for (int rank = 1; rank < transport_.size_; ++rank) start_sending({rank}, closed);
  }

  /// The first probe only moves what has arrived into sight.
  bool receive() {
    int has_one = 0;
    MPI_Status status;
    for (int probe = 0; probe < 2 && has_one == 0; ++probe) {
      MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_one, &status);
    }
    if (has_one == 0) return false;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    std::string& bytes = arriving_[status.MPI_SOURCE];
    bytes.resize(bytes.size() + size);
    MPI_Recv(bytes.data() + bytes.size() - size, size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    if (status.MPI_TAG == closed) --open_ends_;
    if (status.MPI_TAG != last_part) return true;
    ++transport_.packets_;
    transport_.bytes_ += bytes.size();
    transport_.inbox_.put({status.MPI_SOURCE, std::exchange(bytes, {})});
    return true;
  }

  MpiTransport& transport_;
  int open_ends_;
  std::list<Sending> sending_;
  std::map<int, std::string> arriving_;
};

MpiTransport::MpiTransport(int& argc, char**& argv) {
  int level = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &level);
  if (level < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI does not allow threads");
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &neighbours_);
  const std::vector<int> mask = core_mask();
  std::vector<int> claims(mask.size());
  MPI_Allreduce(mask.data(), claims.data(), static_cast<int>(mask.size()), MPI_INT, MPI_SUM,
                machine);
  threads_ = share_of_cores(mask, claims, neighbours_, GroupLimits::read().cores);
  MPI_Comm_free(&machine);
  messenger_ =
      std::jthread([this](const std::stop_token& closing) { Channel(*this).work(closing); });
}

MpiTransport::~MpiTransport() {
  messenger_ = {};
  MPI_Finalize();
}

void MpiTransport::send(Packet packet) {
  ++packets_;
  bytes_ += packet.bytes.size();
  outbox_.put(std::move(packet));
}

void MpiTransport::abort(int status) {
  abort_status_ = status;
  messenger_.join();
  std::_Exit(status);
}

}  // namespace lcsdd::internal
