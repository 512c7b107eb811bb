// A letter to a worker is a file's name after a mark, or a mark alone. Its answer is the row.
#include "batch_ranks.hpp"

#include <set>
#include <thread>

namespace lcsdd::internal {
namespace {

constexpr char run_mark = 'r';
constexpr char interrupt_mark = 'i';
constexpr char quit_mark = 'q';

/// The rank's own job, which ends with a letter to rank 0.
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
  RankJobs(const BatchCommand& command, Wire& wire) : command_(command), wire_(wire) {
    for (int rank = 0; rank < wire.size(); ++rank) idle_.insert(rank);
  }
  ~RankJobs() override { tell_all(quit_mark); }

  [[nodiscard]] bool has_room() const override { return !idle_.empty(); }

  void start(const std::string& file) override {
    const int rank = idle_.extract(std::prev(idle_.end())).value();
    if (rank != 0) return wire_.send({rank, run_mark + file});
    own_job_ = start_job(command_, file, [this](std::string row) {
      own_row_.put({0, std::move(row)});
    });
  }

  std::vector<BatchRow> collect() override {
    std::optional<Letter> letter = own_row_.take(0);
    if (!letter) letter = wire_.receive(0.01);
    if (!letter) return {};
    idle_.insert(letter->rank);
    return {BatchRow::unpacked(letter->bytes)};
  }

  void interrupt() override {
    own_job_.request_stop();
    tell_all(interrupt_mark);
  }

 private:
  void tell_all(char mark) {
    for (int rank = 1; rank < wire_.size(); ++rank) wire_.send({rank, {mark}});
  }

  const BatchCommand& command_;
  Wire& wire_;
  std::set<int> idle_;
  Mailbox<> own_row_;
  std::jthread own_job_;
};

}  // namespace

std::unique_ptr<BatchJobs> jobs_on_ranks(const BatchCommand& command, Wire& wire) {
  return std::make_unique<RankJobs>(command, wire);
}

void serve(const BatchCommand& command, Wire& wire) {
  for (std::jthread job;;) {
    const std::optional<Letter> letter = wire.receive(60);
    if (!letter) continue;
    if (letter->bytes[0] == quit_mark) return;
    job.request_stop();
    if (letter->bytes[0] != run_mark) continue;
    job = start_job(command, letter->bytes.substr(1), [&wire](std::string row) {
      wire.send({0, std::move(row)});
    });
  }
}

}  // namespace lcsdd::internal
