#include "interrupts.hpp"

#include <sys/resource.h>

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

namespace lcsdd::internal {
namespace {

constexpr std::array interrupt_signals{SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGXCPU};

bool is_ignored(int signal) {
  struct sigaction action {};
  return sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

sigset_t interrupt_set() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : interrupt_signals) {
    // A script ignores SIGINT for its background jobs, and may still send it to one.
    if (signal == SIGINT || signal == SIGTERM || !is_ignored(signal)) sigaddset(&signals, signal);
  }
  return signals;
}

/// What shells report for a signal.
int status_for(int signal) { return 128 + signal; }

/// A handler may call it.
[[noreturn]] void die_of(int signal) {
  // SIGXCPU would leave a core dump.
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
  std::signal(signal, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
  // The first process of a container cannot be ended so.
  std::_Exit(status_for(signal));
}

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
    if (!first.compare_exchange_strong(none, signal)) {
      // The system repeats SIGXCPU every second.
      return signal != SIGXCPU && Clock::now() > echoes_end.load();
    }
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

[[noreturn]] void end_at_once(int signal) {
  const std::scoped_lock lock(last_actions().mutex);
  for (const auto& action : last_actions().actions) action();
  die_of(signal);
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
      if (record.note(signal)) end_at_once(signal);
    }
  }
};

void block_interrupts() {
  const sigset_t signals = interrupt_set();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

void end_if_interrupted(int status) {
  for (const int signal : interrupt_signals) {
    if (status == status_for(signal)) die_of(signal);
  }
}

void keep_exit_statuses() {
  if (is_ignored(SIGCHLD)) std::signal(SIGCHLD, SIG_DFL);
}

Interrupts::Interrupts(bool deferring) : state_(std::make_shared<State>()) {
  state_->record.deferring = deferring;
  block_interrupts();
  try {
    std::thread([state = state_] { state->watch(); }).detach();
  } catch (const std::system_error& error) {
    throw std::system_error(error.code(), "cannot start a thread");
  }
}

std::stop_token Interrupts::defer_first_signal() {
  state_->record.deferring = true;
  return state_->stop.get_token();
}

std::optional<int> Interrupts::exit_status() const { return state_->record.exit_status(); }

void polled_interrupts::install() {
  struct sigaction action {};
  action.sa_handler = [](int signal) {
    if (handled_signals.note(signal)) die_of(signal);
  };
  action.sa_mask = interrupt_set();
  action.sa_flags = SA_RESTART;
  for (const int signal : interrupt_signals) {
    if (sigismember(&action.sa_mask, signal) == 1) sigaction(signal, &action, nullptr);
  }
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
