#include "interrupts.hpp"

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <utility>

namespace lcsdd::internal {
namespace {

sigset_t interrupt_set() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  return signals;
}

/// What shells report for a signal.
int status_for(int signal) { return 128 + signal; }

}  // namespace

/// The signals that came. It takes no lock, so a handler may use it.
struct SignalRecord {
  using Clock = std::chrono::steady_clock;
  /// timeout(1) signals both the process and its group. Such an echo is not a second request.
  static constexpr std::chrono::milliseconds echo_time{200};

  std::atomic<bool> deferring = false;
  std::atomic<int> first = 0;
  std::atomic<Clock::time_point> echoes_end = Clock::time_point::max();

  /// Says whether the process must end now.
  bool note(int signal) {
    int none = 0;
    if (!first.compare_exchange_strong(none, signal)) return Clock::now() > echoes_end.load();
    echoes_end = Clock::now() + echo_time;
    return !deferring;
  }

  [[nodiscard]] std::optional<int> exit_status() const {
    return first == 0 ? std::nullopt : std::optional(status_for(first));
  }
};

namespace {

constinit SignalRecord handled_signals;

struct LastActions {
  std::mutex mutex;
  std::list<std::function<void()>> actions;
};

/// Never destroyed, as a signal may come while the process exits.
LastActions& last_actions() {
  static auto* const all = new LastActions;
  return *all;
}

[[noreturn]] void end_at_once(int status) {
  const std::scoped_lock lock(last_actions().mutex);
  for (const auto& action : last_actions().actions) action();
  std::_Exit(status);
}

}  // namespace

struct Interrupts::State {
  std::stop_source stop;
  SignalRecord record;

  /// Prints nothing, because a write could block.
  [[noreturn]] void watch() {
    const sigset_t signals = interrupt_set();
    for (int signal = 0;; stop.request_stop()) {
      sigwait(&signals, &signal);
      if (record.note(signal)) end_at_once(status_for(signal));
    }
  }
};

void block_interrupts() {
  const sigset_t signals = interrupt_set();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

void keep_exit_statuses() {
  struct sigaction action {};
  sigaction(SIGCHLD, nullptr, &action);
  if (action.sa_handler == SIG_IGN) std::signal(SIGCHLD, SIG_DFL);
}

Interrupts::Interrupts(bool deferring) : state_(std::make_shared<State>()) {
  state_->record.deferring = deferring;
  block_interrupts();
  std::thread([state = state_] { state->watch(); }).detach();
}

std::stop_token Interrupts::defer_first_signal() {
  state_->record.deferring = true;
  return state_->stop.get_token();
}

std::optional<int> Interrupts::exit_status() const { return state_->record.exit_status(); }

void polled_interrupts::install() {
  struct sigaction action {};
  action.sa_handler = [](int signal) {
    if (handled_signals.note(signal)) std::_Exit(status_for(signal));
  };
  action.sa_mask = interrupt_set();
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  pthread_sigmask(SIG_UNBLOCK, &action.sa_mask, nullptr);
}

void polled_interrupts::defer_first_signal() { handled_signals.deferring = true; }

std::optional<int> polled_interrupts::exit_status() { return handled_signals.exit_status(); }

HeldInterrupts::HeldInterrupts() {
  const sigset_t signals = interrupt_set();
  pthread_sigmask(SIG_BLOCK, &signals, &before_);
}

HeldInterrupts::~HeldInterrupts() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

LastAction::LastAction(std::function<void()> action, const std::function<void()>& begin) {
  const std::scoped_lock lock(last_actions().mutex);
  if (begin) begin();
  entry_ = last_actions().actions.insert(last_actions().actions.end(), std::move(action));
}

LastAction::~LastAction() {
  const std::scoped_lock lock(last_actions().mutex);
  last_actions().actions.erase(entry_);
}

}  // namespace lcsdd::internal
