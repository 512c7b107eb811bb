// Turns an interrupt into a request to stop. The interrupts are SIGINT and SIGTERM, and unless they
// are inherited as ignored, as under nohup, SIGHUP, SIGUSR1 and SIGXCPU.
#pragma once

#include <csignal>
#include <functional>
#include <list>
#include <memory>
#include <optional>
#include <stop_token>

namespace lcsdd::internal {

/// For this thread, and those that it starts.
void block_interrupts();

/// If this exit status stands for a signal, ends the process by that signal. Only then does a shell
/// stop its loop or its script too.
void end_if_interrupted(int status);

/// Stops ignoring SIGCHLD, which would leave no child's status to wait for. A handler stays.
void keep_exit_statuses();

/// Takes the signals on a thread of its own, for the rest of the process's life.
///
/// Construct it before any other thread starts, since threads inherit the blocked signals.
class Interrupts {
 public:
  /// @param deferring as if `defer_first_signal` had been called before any signal came.
  explicit Interrupts(bool deferring = false);

  /// Until this call there is no result to save, so a signal ends the process. After it, the first
  /// signal sets the token and the second ends the process.
  std::stop_token defer_first_signal();

  /// 128 + the signal, if one came.
  std::optional<int> exit_status() const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

/// The same rules for a process that forks, and so may have no second thread: a child would inherit
/// the locks that it holds. A handler takes the signals. It sets no token, and runs no
/// `LastAction`.
namespace polled_interrupts {
void install();
void defer_first_signal();
std::optional<int> exit_status();
}  // namespace polled_interrupts

/// While it lives, the signals wait for this thread.
class HeldInterrupts {
 public:
  HeldInterrupts();
  HeldInterrupts(const HeldInterrupts&) = delete;
  HeldInterrupts& operator=(const HeldInterrupts&) = delete;
  ~HeldInterrupts();

 private:
  sigset_t before_{};
};

/// While it lives, a signal that ends the process first runs this action, on another thread.
class LastAction {
 public:
  /// @param begin starts what the action undoes. No signal ends the process in between.
  explicit LastAction(std::function<void()> action, const std::function<void()>& begin = {});
  LastAction(const LastAction&) = delete;
  LastAction& operator=(const LastAction&) = delete;
  ~LastAction();

 private:
  std::list<std::function<void()>>::iterator entry_;
};

}  // namespace lcsdd::internal
