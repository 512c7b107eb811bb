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

/// timeout(1) signals both the process and its group. Such an echo is not a second request.
constexpr std::chrono::milliseconds echo_time{200};

/// Waits for one of `signals`, and returns the exit status that shells use for it.
int wait_for(const sigset_t& signals) {
  int signal = 0;
  sigwait(&signals, &signal);
  return 128 + signal;
}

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
  std::atomic<bool> deferring = false;
  std::atomic<int> status = 0;

  /// Prints nothing, because a write could block.
  [[noreturn]] void watch(const sigset_t& signals) {
    status = wait_for(signals);
    if (!deferring) end_at_once(status);
    const auto echoes_end = std::chrono::steady_clock::now() + echo_time;
    stop.request_stop();
    while (true) {
      const int second = wait_for(signals);
      if (std::chrono::steady_clock::now() > echoes_end) end_at_once(second);
    }
  }
};

sigset_t block_interrupts() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

Interrupts::Interrupts() : state_(std::make_shared<State>()) {
  const sigset_t signals = block_interrupts();
  std::thread([state = state_, signals] { state->watch(signals); }).detach();
}

std::stop_token Interrupts::defer_first_signal() {
  state_->deferring = true;
  return state_->stop.get_token();
}

std::optional<int> Interrupts::exit_status() const {
  const int status = state_->status;
  return status == 0 ? std::nullopt : std::optional(status);
}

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
