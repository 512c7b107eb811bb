#include <lcsdd/problems/team/team.hpp>

#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/machine.hpp>
#include <lcsdd/problems/team/checkpoint.hpp>
#include <lcsdd/problems/team/desk.hpp>
#include <lcsdd/problems/team/saver.hpp>

#include <thread>

namespace lcsdd::internal {
namespace {

using TeamClock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

double seconds_since(TeamClock::time_point then) {
  return Seconds(TeamClock::now() - then).count();
}

/// A kill costs a slice beside the interval. With many ranks, longer ones spare rank 0 messages.
double longest_slice(const Company& company, const CheckpointOptions& checkpoint) {
  const double for_the_ranks = company.grain * std::clamp(company.size() / 64.0, 1.0, 8.0);
  return checkpoint.path.empty() ? for_the_ranks : std::min(for_the_ranks, checkpoint.seconds / 2);
}

}  // namespace

class Team::State {
 public:
  State(const Instance& instance, const Company& given, const CheckpointOptions& checkpoint,
        const Limits& limits, bool stops_when_solved)
      : company(given),
        interval(checkpoint.seconds),
        desk(instance, board, company, longest_slice(given, checkpoint)),
        relay_(limits.stop, [this] { stop.request_stop(); }),
        stops_when_solved_(stops_when_solved) {
    if (!checkpoint.path.empty()) {
      resume(file.emplace(checkpoint.path, instance),
             limits.memory_bytes.value_or(default_memory_limit()));
      saver.emplace(interval, [this] { save(); });
    }
    if (company.size() > 1) {
      server_ = std::jthread([this](const std::stop_token& end) { serve_until(end); });
    }
  }

  /// Lets the run's thread use the desk, and passes on what the server has thrown.
  template <class Work>
  auto at_desk(Work work) {
    const std::scoped_lock lock(mutex);
    if (failure_) std::rethrow_exception(failure_);
    return work();
  }

  void finish(Result& result) {
    constexpr double patience = 0.25;
    std::unique_lock lock(mutex);
    desk.dismiss();
    lock.unlock();
    // First, since a scheduler may not wait for the workers.
    std::uint64_t version = 0;
    std::ignore = board.news(version);
    if (saver) result.checkpoint_error = saver->save_last();
    lock.lock();
    changed.wait_for(lock, Seconds(company.grain == 0 ? 60 : patience),
                     [&] { return !desk.has_workers() || failure_; });
    lock.unlock();
    server_ = {};
    if (failure_) std::rethrow_exception(failure_);
    if (saver && board.news(version)) result.checkpoint_error = saver->save_last();
    result.nodes += desk.workers_nodes();
    if (result.stopped_by == StopReason::memory && inherits && desk.agenda()) {
      result.warnings.emplace_back(
          "the checkpoint's proof is kept, but needs more memory to go on");
    }
  }

  const Company company;
  const double interval;
  Board board;
  std::stop_source stop;
  std::optional<CheckpointFile> file;

  std::mutex mutex;
  std::condition_variable_any changed;
  Desk desk;
  TeamClock::time_point noted_at = TeamClock::now();
  /// Whether the claim, if one is open, is that of the checkpoint.
  bool inherits = false;
  std::vector<std::size_t> last_rung;
  /// It follows all that it saves, so that its thread ends before they go.
  std::optional<Saver> saver;

 private:
  void resume(const CheckpointFile& opened, std::size_t memory_bytes) {
    if (std::optional<Checkpoint> saved = opened.load(memory_bytes)) {
      saved->findings.solution_source = saved->findings.bound_source = "the checkpoint";
      board.enter(std::move(saved->findings));
      last_rung = std::move(saved->rung);
      inherits = saved->open.has_value();
      desk.open(std::move(saved->open));
    } else {
      opened.save({}, {}, pack_agenda(nullptr));
    }
  }

  /// The findings are taken after the pieces, so they have each solution that those rest on.
  void save() {
    std::unique_lock lock(mutex);
    const std::string agenda = pack_agenda(desk.agenda());
    const std::vector<std::size_t> rung = last_rung;
    lock.unlock();
    file->save(board.best(), rung, agenda);
  }

  void serve_until(const std::stop_token& end) {
    constexpr double news_interval = 0.02;
    try {
      while (!end.stop_requested()) {
        const auto letter = company.wire->receive(std::min(news_interval, company.grain + 1e-3));
        const auto start = TeamClock::now();
        const std::scoped_lock lock(mutex);
        if (letter) desk.receive(letter->rank, Unpacker(letter->bytes).take<Message>());
        desk.update();
        if (stops_when_solved_ && board.length() >= board.upper_bound()) stop.request_stop();
        if (company.tally && letter) company.tally->serving_seconds += seconds_since(start);
        changed.notify_all();
        if (!desk.has_workers()) return;
      }
    } catch (...) {
      const std::scoped_lock lock(mutex);
      failure_ = std::current_exception();
      stop.request_stop();
      changed.notify_all();
    }
  }

  std::stop_callback<std::function<void()>> relay_;
  bool stops_when_solved_;
  std::exception_ptr failure_;
  /// It is last, so that it ends before the other members go.
  std::jthread server_;
};

Team::Team(const Instance& instance, const Company& company, const CheckpointOptions& checkpoint,
           const Limits& limits, bool stops_when_solved)
    : state_(std::make_unique<State>(instance, company, checkpoint, limits, stops_when_solved)) {}

Team::~Team() = default;

Board& Team::board() { return state_->board; }
int Team::size() const { return state_->company.size(); }
double Team::grain() const { return state_->company.grain; }
bool Team::has_checkpoint() const { return state_->file.has_value(); }
std::stop_token Team::stop_token() const { return state_->stop.get_token(); }

std::optional<Claim> Team::claim() const {
  return state_->at_desk([&] {
    const Agenda* agenda = state_->desk.agenda();
    return agenda ? std::optional(agenda->claim()) : std::nullopt;
  });
}

bool Team::has(ClaimKind kind) const {
  const std::optional<Claim> open = claim();
  return open && open->kind == kind;
}

bool Team::is_inherited() const {
  const std::scoped_lock lock(state_->mutex);
  return state_->inherits && state_->desk.agenda() != nullptr;
}

void Team::require_free() const {
  if (is_inherited()) throw Stopped{StopReason::memory};
  const std::scoped_lock lock(state_->mutex);
  state_->inherits = false;
}

std::vector<std::size_t> Team::last_rung() const {
  return state_->at_desk([&] { return state_->last_rung; });
}

void Team::finish_rung(std::vector<std::size_t> strings) {
  state_->at_desk([&] { state_->last_rung = std::move(strings); });
}

void Team::open(Claim claim) {
  require_free();
  const Value settled = std::max(claim.target - 1, 0);
  state_->at_desk([&] { state_->desk.open(OpenClaim{std::move(claim), settled, Pieces(1)}); });
}

void Team::pursue(const Settle& settle, Ledger& ledger, Budget& budget) {
  Desk& desk = state_->desk;
  const std::size_t ample_bytes = std::min<std::size_t>(budget.free_bytes() / 16, 64 << 20);
  state_->at_desk([&] { desk.share(ample_bytes); });
  while (true) {
    ledger.catch_up();
    budget.check();
    std::unique_lock lock(state_->mutex);
    desk.update();
    if (desk.agenda() == nullptr) break;
    // A checkpoint takes a copy.
    const Reservation held(desk.agenda()->bytes() * 3 / 2, budget);
    std::optional<Message> task = desk.take_own();
    if (!task) {
      state_->changed.wait_for(lock, Seconds(0.005));
      continue;
    }
    lock.unlock();
    Message answer{.kind = Message::Kind::unable, .number = task->number};
    const auto hand_in = [&] {
      lock.lock();
      desk.receive(0, std::move(answer));
    };
    const auto start = TeamClock::now();
    try {
      answer.pieces = settle(task->claim, std::move(task->pieces),
                             std::min(task->seconds, 0.8 * budget.remaining_seconds()));
    } catch (...) {
      hand_in();
      throw;
    }
    answer.kind = Message::Kind::done;
    answer.seconds = seconds_since(start);
    answer.floor = ledger.lower_bound();
    hand_in();
  }
  ledger.catch_up();
}

bool Team::wants_pieces() const {
  return has_checkpoint() && seconds_since(state_->noted_at) >= state_->interval;
}

void Team::note(std::optional<OpenClaim> open, bool save_now) {
  const std::scoped_lock lock(state_->mutex);
  if (open) state_->noted_at = TeamClock::now();
  state_->desk.open(std::move(open));
  if (save_now && state_->saver) state_->saver->hurry();
}

std::optional<OpenClaim> Team::noted() const {
  return state_->at_desk([&]() -> std::optional<OpenClaim> {
    const Agenda* agenda = state_->desk.agenda();
    if (agenda == nullptr) return {};
    OpenClaim open{agenda->claim(), agenda->settled()};
    for (const Piece* piece : agenda->pieces()) open.pieces.push_back(*piece);
    return open;
  });
}

std::shared_ptr<Errand> Team::send(int rank, const Claim& claim, Pieces pieces, double seconds) {
  Message task{.pieces = std::move(pieces), .seconds = seconds};
  task.claim = claim;
  return state_->at_desk([&] { return state_->desk.send(rank, std::move(task)); });
}

bool Team::is_over(const Errand& errand, double seconds) const {
  std::unique_lock lock(state_->mutex);
  return state_->changed.wait_for(lock, Seconds(grain() == 0 ? 1 : seconds),
                                  [&] { return errand.is_over; });
}

void Team::release() {
  const std::scoped_lock lock(state_->mutex);
  state_->desk.release();
}

void Team::finish(Result& result) { state_->finish(result); }

}  // namespace lcsdd::internal
