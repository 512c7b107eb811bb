#include <lcsdd/search/parallel/worker.hpp>

#include <lcsdd/mdd/support/id_table.hpp>

#include <algorithm>
#include <chrono>
#include <future>
#include <optional>
#include <stop_token>
#include <utility>

namespace lcsdd::internal {
namespace {

/// The main thread only receives. Exploring or tasks run on a second, which a new order can stop.
class Worker {
 public:
  Worker(const WorkerOptions& options, Transport& transport)
      : options_(options),
        transport_(transport),
        start_(options.limits.start.value_or(std::chrono::steady_clock::now())),
        seed_(mix(options.seed, transport.rank())) {}

  ~Worker() { stop_.request_stop(); }

  void serve() {
    while (true) {
      const bool has_ended = activity_.valid() && activity_.wait_for(std::chrono::seconds(0)) ==
                                                      std::future_status::ready;
      if (has_ended) activity_.get();
      std::optional<Packet> packet = transport_.receive(0.05);
      if (!packet) continue;
      Message order = Unpacker(std::exchange(packet->bytes, {})).take<Message>();
      if (order.news) incumbent_.merge(std::move(*order.news));
      if (order.kind == Message::Kind::explore) begin_activity([this] { explore(); });
      if (order.kind == Message::Kind::quit) break;
      if (order.kind == Message::Kind::task) accept(std::move(order));
    }
    end_activity();
    report({.kind = Message::Kind::bye});
  }

 private:
  void end_activity() {
    stop_.request_stop();
    tasks_.put({});
    if (activity_.valid()) activity_.get();
    while (tasks_.take(0)) continue;
    stop_ = {};
    spec_.reset();
  }

  void begin_activity(std::function<void()> work) {
    end_activity();
    activity_ = std::async(std::launch::async, std::move(work));
  }

  void accept(Message task) {
    if (!spec_ || !spec_->is_like(task.spec)) {
      begin_activity([this] { do_tasks(); });
      spec_ = task.spec;
    }
    tasks_.put(std::move(task));
  }

  [[nodiscard]] Limits limits_for(std::optional<double> seconds) const {
    return {seconds, options_.limits.memory_bytes, options_.limits.threads, stop_.get_token()};
  }

  std::uint64_t next_seed() { return seed_ = mix(seed_, 0x5EED); }

  /// Runs independently in ever longer rounds, since results are reported only at the end of one.
  void explore() {
    constexpr double first_round = 0.2;
    constexpr double growth = 3;
    constexpr double longest_round = 600;
    // Stop this early, so that the last result reaches rank 0 in time.
    constexpr double margin = 0.05;
    for (double round = first_round; options_.explore && !stop_.stop_requested(); round *= growth) {
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
      const double left = options_.limits.seconds.value_or(forever) - elapsed.count();
      if (left < 2 * margin || incumbent_.has_optimal_solution()) return;
      const double seconds = std::min(left < growth * round ? left - margin : round, longest_round);
      const auto [nodes, is_finished] =
          options_.explore(limits_for(seconds), next_seed(), incumbent_);
      report({.nodes = nodes});
      if (is_finished) return;
    }
  }

  /// A search that met a limit has lost its batch, so the next task gets a new search.
  void do_tasks() {
    while (std::optional<Message> task = next_task()) {
      Budget budget(limits_for(std::nullopt), options_.held_bytes);
      std::uint64_t told_nodes = 0;
      const auto new_nodes = [&] {
        const std::uint64_t nodes = budget.nodes();
        return nodes - std::exchange(told_nodes, nodes);
      };
      budget.run([&] {
        const Job job = options_.make_job(task->spec, next_seed(), incumbent_, budget);
        for (; task; task = next_task()) {
          Message answer = answer_to(*task, job, budget);
          answer.nodes = new_nodes();
          report(std::move(answer));
        }
      });
      report({.kind = task ? Message::Kind::unable : Message::Kind::news,
              .number = task ? task->number : 0,
              .nodes = new_nodes()});
    }
  }

  static Message answer_to(const Message& task, const Job& job, const Budget& budget) {
    const double start = budget.elapsed_seconds();
    Message answer{.kind = Message::Kind::done, .number = task.number};
    if (job.search) {
      job.search->unpack(task.spec.target, task.subproblems);
      job.search->run_for(task.seconds, {});
      answer.subproblems = job.search->pack();
      answer.settled = job.search->settled();
    } else {
      answer.payload = job.procedure(task.spec, task.payload, task.seconds);
    }
    answer.seconds = budget.elapsed_seconds() - start;
    return answer;
  }

  std::optional<Message> next_task() {
    while (!stop_.stop_requested()) {
      std::optional<Message> task = tasks_.take(1);
      if (task && task->kind == Message::Kind::task) return task;
    }
    return {};
  }

  /// One thread calls it at a time.
  void report(Message message) {
    message.news = incumbent_.news(told_version_);
    transport_.send({0, pack(message)});
  }

  const WorkerOptions& options_;
  Transport& transport_;
  std::chrono::steady_clock::time_point start_;
  std::uint64_t seed_;
  Incumbent incumbent_;
  std::uint64_t told_version_ = 0;

  /// What the present activity has tables for.
  std::optional<SearchSpec> spec_;
  BlockingQueue<Message> tasks_;
  std::stop_source stop_;
  /// It is last, so that its thread ends before the other members go.
  std::future<void> activity_;
};

}  // namespace

void run_worker(const WorkerOptions& options, Transport& transport) {
  Worker(options, transport).serve();
}

}  // namespace lcsdd::internal
