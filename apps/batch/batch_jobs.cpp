#include "batch_jobs.hpp"

#include "../cli/file_buffer.hpp"
#include "../cli/interrupts.hpp"

#include <lcsdd/mdd/support/machine.hpp>

#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <ostream>
#include <system_error>

namespace lcsdd::internal {
namespace {

class ProcessJobs : public BatchJobs {
 public:
  ProcessJobs(const BatchCommand& command, std::size_t files)
      : command_(command), limits_(command.limits()) {
    const auto cores = static_cast<std::size_t>(default_threads());
    most_ = command.jobs.value_or(cores / limits_.threads.value_or(1));
    most_ = std::max<std::size_t>(1, std::min(most_, files));
    if (!limits_.threads) limits_.threads = std::max<std::size_t>(1, cores / most_);
    limits_.memory_bytes = limits_.memory_bytes.value_or(default_memory_limit()) / most_;
    keep_exit_statuses();
  }

  ~ProcessJobs() override {
    for (const Job& job : jobs_) kill(job.process, SIGKILL);
    for (const Job& job : jobs_) reap(job);
  }

  [[nodiscard]] bool has_room() const override { return jobs_.size() < most_; }

  void start(const std::string& file) override {
    std::array<int, 2> ends{};
    const pid_t parent = getpid();
    // The child keeps them blocked, so it loses none before it can take them.
    const HeldInterrupts held;
    const pid_t process = pipe(ends.data()) == 0 ? fork() : -1;
    if (process < 0) throw std::system_error(errno, std::generic_category(), "cannot start a job");
    if (process == 0) work(file, ends[1], parent);
    close(ends[1]);
    jobs_.push_back({file, process, ends[0]});
  }

  std::vector<BatchRow> collect() override {
    constexpr int milliseconds = 40;
    std::vector<pollfd> pipes;
    for (const Job& job : jobs_) pipes.push_back({job.pipe, POLLIN, 0});
    poll(pipes.data(), pipes.size(), milliseconds);
    std::vector<BatchRow> rows;
    for (std::size_t at = jobs_.size(); at-- > 0;) {
      if (pipes[at].revents == 0 || receive(jobs_[at])) continue;
      rows.push_back(row_of(jobs_[at]));
      jobs_.erase(jobs_.begin() + at);
    }
    return rows;
  }

  void interrupt() override {
    for (const Job& job : jobs_) kill(job.process, SIGTERM);
  }

 private:
  struct Job {
    std::string file;
    pid_t process;
    int pipe;
    std::string bytes{};
  };

  [[noreturn]] void work(const std::string& file, int pipe, pid_t parent) noexcept {
    end_with_parent();
    if (getppid() != parent) std::_Exit(1);
    Interrupts interrupts(/*deferring=*/true);
    limits_.stop = interrupts.defer_first_signal();
    const BatchRow row = run_batch_file(command_, file, limits_);
    std::_Exit(stream_into(fdopen(pipe, "wb"), [&](std::ostream& out) { out << row.packed(); }));
  }

  /// Says whether there may be more.
  static bool receive(Job& job) {
    std::array<char, 1 << 16> block{};
    const ssize_t size = read(job.pipe, block.data(), block.size());
    if (size > 0) job.bytes.append(block.data(), size);
    return size > 0 || (size < 0 && errno == EINTR);
  }

  static int reap(const Job& job) {
    close(job.pipe);
    int status = -1;
    waitpid(job.process, &status, 0);
    return status;
  }

  [[nodiscard]] BatchRow row_of(const Job& job) const {
    const int status = reap(job);
    if (status == 0) return BatchRow::unpacked(job.bytes);
    return failed_row(command_, job.file,
                      WIFSIGNALED(status)
                          ? fmt::format("its job was ended by signal {}", WTERMSIG(status))
                          : fmt::format("its job ended with status {}", WEXITSTATUS(status)));
  }

  const BatchCommand& command_;
  /// Of one job.
  Limits limits_;
  std::size_t most_ = 1;
  std::vector<Job> jobs_;
};

}  // namespace

std::unique_ptr<BatchJobs> jobs_on_this_machine(const BatchCommand& command, std::size_t files) {
  return std::make_unique<ProcessJobs>(command, files);
}

}  // namespace lcsdd::internal
