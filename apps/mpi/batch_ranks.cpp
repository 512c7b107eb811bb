// A packet to a worker is a file's name after a mark, or a mark alone. Its answer is the row.
#include "batch_ranks.hpp"

#include <set>
#include <thread>

namespace lcsdd::internal {
namespace {

constexpr char run_mark = 'r';
constexpr char interrupt_mark = 'i';
constexpr char quit_mark = 'q';

/// The rank's own job, which ends with a packet to rank 0.
std::jthread start_job(const BatchCommand& command, const std::string& file,
                       std::function<void(std::string)> answer) {
  return std::jthread([&command, file, answer = std::move(answer)](const std::stop_token& stop) {
    Limits limits = command.limits();
    limits.stop = stop;
    answer(run_batch_file(command, file, limits).packed());
  });
}

class RankJobs : public BatchJobs {
 public:
  RankJobs(const BatchCommand& command, Transport& transport)
      : command_(command), transport_(transport) {
    for (int rank = 0; rank < transport.size(); ++rank) idle_.insert(rank);
  }
  ~RankJobs() override { tell_all(quit_mark); }

  [[nodiscard]] bool has_room() const override { return !idle_.empty(); }

  void start(const std::string& file) override {
    const int rank = idle_.extract(std::prev(idle_.end())).value();
    if (rank != 0) return transport_.send({rank, run_mark + file});
    own_job_ = start_job(command_, file, [this](std::string row) {
      own_row_.put({0, std::move(row)});
    });
  }

  std::vector<BatchRow> collect() override {
    std::optional<Packet> packet = own_row_.take(0);
    if (!packet) packet = transport_.receive(0.01);
    if (!packet) return {};
    idle_.insert(packet->rank);
    return {BatchRow::unpacked(packet->bytes)};
  }

  void interrupt() override {
    own_job_.request_stop();
    tell_all(interrupt_mark);
  }

 private:
  void tell_all(char mark) {
    for (int rank = 1; rank < transport_.size(); ++rank) transport_.send({rank, {mark}});
  }

  const BatchCommand& command_;
  Transport& transport_;
  std::set<int> idle_;
  BlockingQueue<> own_row_;
  std::jthread own_job_;
};

}  // namespace

std::unique_ptr<BatchJobs> jobs_on_ranks(const BatchCommand& command, Transport& transport) {
  return std::make_unique<RankJobs>(command, transport);
}

void serve(const BatchCommand& command, Transport& transport) {
  for (std::jthread job;;) {
    const std::optional<Packet> packet = transport.receive(60);
    if (!packet) continue;
    if (packet->bytes[0] == quit_mark) return;
    job.request_stop();
    if (packet->bytes[0] != run_mark) continue;
    job = start_job(command, packet->bytes.substr(1), [&transport](std::string row) {
      transport.send({0, std::move(row)});
    });
  }
}

}  // namespace lcsdd::internal
