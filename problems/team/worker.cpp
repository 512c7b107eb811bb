// A rank other than 0. Its thread of control only listens; each spell of work has a thread of its
// own, with a budget that the next order can stop.
#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/settlers.hpp>
#include <lcsdd/problems/solve.hpp>
#include <lcsdd/problems/team/message.hpp>
#include <lcsdd/problems/team/together.hpp>
#include <lcsdd/problems/variants/entry.hpp>

#include <future>
#include <limits>

namespace lcsdd::internal {
namespace {

/// Searches alone, within the limits, with the seed, and from the findings.
using Scout = std::function<Result(const Limits&, std::uint64_t, const Findings&)>;

class Worker {
 public:
  Worker(const Instance& instance, const SolveOptions& options, Scout scout, Wire& wire)
      : instance_(instance),
        options_(options),
        scout_(std::move(scout)),
        wire_(wire),
        start_(options.limits.start.value_or(std::chrono::steady_clock::now())) {
    options_.seed = mix(options.seed, wire.rank());
  }
  ~Worker() { stop_.request_stop(); }

  void serve() {
    while (true) {
      if (spell_.valid() && spell_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        spell_.get();
      }
      std::optional<Letter> letter = wire_.receive(0.05);
      if (!letter) continue;
      Message order = Unpacker(std::exchange(letter->bytes, {})).take<Message>();
      if (order.findings) board_.enter(std::move(*order.findings));
      if (order.kind == Message::Kind::scout) begin_spell([this] { go_scouting(); });
      if (order.kind == Message::Kind::quit) break;
      if (order.kind == Message::Kind::task) take_on(std::move(order));
    }
    end_spell();
    report({.kind = Message::Kind::bye});
  }

 private:
  void end_spell() {
    stop_.request_stop();
    tasks_.put({});
    if (spell_.valid()) spell_.get();
    while (tasks_.take(0)) continue;
    stop_ = {};
    claim_.reset();
  }

  void begin_spell(std::function<void()> work) {
    end_spell();
    spell_ = std::async(std::launch::async, std::move(work));
  }

  void take_on(Message task) {
    if (!claim_ || !claim_->is_like(task.claim)) {
      begin_spell([this] { do_tasks(); });
      claim_ = task.claim;
    }
    tasks_.put(std::move(task));
  }

  [[nodiscard]] Limits limits_of_spell(std::optional<double> seconds) const {
    return {seconds, options_.limits.memory_bytes, options_.limits.threads, stop_.get_token()};
  }

  /// In ever longer rounds, as what it finds is told only at the end of one.
  void go_scouting() {
    constexpr double longest_round = 600;
    for (double round = 0.2; scout_ && !stop_.stop_requested(); round *= 3) {
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
      const double left =
          options_.limits.seconds.value_or(std::numeric_limits<double>::infinity()) -
          elapsed.count();
      if (left < 0.1 || board_.length() >= board_.upper_bound()) return;
      const double seconds = std::min(left < 3 * round ? left - 0.05 : round, longest_round);
      const Result result = scout_(limits_of_spell(seconds), next_seed(), board_.best());
      board_.enter({.solution = result.solution.value_or(Word()),
                    .positions = result.positions,
                    .solution_source = "its own search",
                    .upper_bound = result.infeasible ? unbounded : result.upper_bound,
                    .witness = result.witness,
                    .bound_source = "its own search"});
      report({.nodes = result.nodes});
      if (!result.stopped_by) return;
    }
  }

  std::uint64_t next_seed() { return options_.seed = mix(options_.seed, 0x5EED); }

  /// After a limit its tables may be unsound, so the next task gets new ones.
  void do_tasks() {
    while (std::optional<Message> task = next_task()) {
      const auto method = [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
        ledger.board = &board_;
        ledger.seek_solutions();
        ledger.catch_up();
        const Settle settle = settler_for(task->claim, sequences, budget, ledger);
        for (; task; task = next_task()) {
          const double start = budget.elapsed_seconds();
          ledger.catch_up();
          Pieces rest = settle(task->claim, std::move(task->pieces), task->seconds);
          report({.kind = Message::Kind::done,
                  .number = task->number,
                  .pieces = std::move(rest),
                  .seconds = budget.elapsed_seconds() - start,
                  .floor = ledger.lower_bound(),
                  .nodes = std::exchange(ledger.result.nodes, 0)});
        }
      };
      const Result result = run_within(instance_, limits_of_spell(std::nullopt), {}, method);
      report({.kind = task ? Message::Kind::unable : Message::Kind::news,
              .number = task ? task->number : 0,
              .nodes = result.nodes});
    }
  }

  Settle settler_for(const Claim& claim, const Sequences& sequences, Budget& budget,
                     Ledger& ledger) {
    SolveOptions options = options_;
    options.seed = next_seed();
    if (lcs::is_own(claim.kind)) return lcs::settler_for(claim, sequences, options, budget, ledger);
    return variants::settler_for(claim, instance_, options, budget, ledger);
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
    message.findings = board_.news(told_version_);
    wire_.send({0, pack(message)});
  }

  const Instance& instance_;
  SolveOptions options_;
  Scout scout_;
  Wire& wire_;
  std::chrono::steady_clock::time_point start_;
  Board board_;
  std::uint64_t told_version_ = 0;

  /// What the present spell has tables for.
  std::optional<Claim> claim_;
  Mailbox<Message> tasks_;
  std::stop_source stop_;
  /// It is last, so that its thread ends before the other members go.
  std::future<void> spell_;
};

}  // namespace

void serve(const Instance& instance, const BoundOptions& options, Wire& wire) {
  const Scout scout = [&](const Limits& limits, std::uint64_t seed, const Findings& /*known*/) {
    BoundOptions own = options;
    own.limits = limits;
    own.seed = seed;
    own.on_progress = {};
    return bound(instance, own);
  };
  const bool has_luck =
      options.method == BoundMethod::automatic || options.method == BoundMethod::projection;
  const SolveOptions for_claims{
      .focus = Focus::proof, .limits = options.limits, .seed = options.seed};
  Worker(instance, for_claims, has_luck ? scout : Scout(), wire).serve();
}

void serve(const Instance& instance, const SolveOptions& options, Wire& wire) {
  const bool is_automatic = options.method == SolveMethod::automatic;
  const Scout scout = [&](const Limits& limits, std::uint64_t seed, const Findings& known) {
    // Coordinate 0 sees to the bound.
    return solve(instance, {.focus = Focus::solution,
                            .limits = limits,
                            .seed = seed,
                            .initial = {known.solution, known.positions}});
  };
  SolveOptions own = options;
  if (!options.checkpoint.path.empty()) own.limits.seconds.reset();
  Worker(instance, own, is_automatic ? scout : Scout(), wire).serve();
}

}  // namespace lcsdd::internal
