// Rank 0 keeps the open subproblems and hands them out in batches. A worker searches its batch for
// a time slice, and returns what is still open with any better solution.
#pragma once

#include <lcsdd/search/frontier.hpp>
#include <lcsdd/search/parallel/message.hpp>
#include <lcsdd/search/parallel/transport.hpp>

#include <chrono>
#include <cstdint>
#include <map>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <vector>

namespace lcsdd::internal {

/// The open subproblems of a search that is saved or shared, both waiting and assigned to ranks.
///
/// One stays here until its replacements arrive, so saving this at any moment loses nothing. After
/// a failed allocation that may not hold, and calls throw std::bad_alloc. It is not thread-safe.
class SharedFrontier {
 public:
  explicit SharedFrontier(SearchState state);

  [[nodiscard]] Value settled() const { return settled_; }
  [[nodiscard]] std::size_t waiting() const { return waiting_.size(); }
  [[nodiscard]] std::size_t bytes() const { return waiting_.bytes(); }
  /// No solution is worth more.
  [[nodiscard]] Value bound() const;

  /// Assigns up to `count` to a rank that has none: the best first, or the newest first while the
  /// waiting ones take more than `best_first_bytes`.
  PackedSubproblems assign(int rank, std::size_t count, std::size_t best_first_bytes);
  /// Replaces the rank's subproblems by those `left`. The rest had no solution above `settled`.
  void replace(int rank, PackedSubproblems left, Value settled);
  void requeue(int rank);

  /// The bytes of its `SearchState`.
  [[nodiscard]] std::string packed() const;

  SearchSpec spec;

 private:
  struct Batch {
    Value bound;
    PackedSubproblems subproblems;
  };

  void require_whole() const;

  Value settled_;
  Frontier<PackedSubproblem> waiting_;
  std::map<int, Batch> assigned_;
  bool is_whole_ = true;
};

struct DispatchStatistics {
  std::uint64_t tasks = 0;
  std::uint64_t subproblems = 0;
  double task_seconds = 0;
  std::uint64_t calls = 0;
  /// The time that rank 0 spent on the workers' messages.
  double serving_seconds = 0;
};

struct ClusterOptions {
  /// Null for a process alone.
  Transport* transport = nullptr;
  /// Work of fewer seconds is not worth spreading.
  double min_task_seconds = 0.25;
  /// How long rank 0 waits for the workers' last messages, and at least for a remote call's answer.
  double last_wait_seconds = 0.25;
  double min_wait_seconds = 0;
  DispatchStatistics* statistics = nullptr;

  [[nodiscard]] int size() const { return transport ? transport->size() : 1; }
};

/// A request to one worker, whose answer goes to whoever asked. It does not change once it is over.
struct RemoteCall {
  bool is_over = false;
  /// Empty if the worker was unable, or was given something else.
  std::optional<std::string> answer{};
};

/// Rank 0 gets tasks like any worker, but through `take_own`. One thread uses it at a time.
class Dispatcher {
 public:
  /// @param max_slice the longest time slice of a task, in seconds.
  Dispatcher(Incumbent& incumbent, const InstanceChecks& checks, const ClusterOptions& cluster,
             double max_slice);

  [[nodiscard]] const SharedFrontier* frontier() const { return frontier_ ? &*frontier_ : nullptr; }
  [[nodiscard]] bool is_shared() const { return is_shared_; }

  /// Replaces the open search. The workers turn to it once it is shared.
  void open(std::optional<SearchState> state);
  /// @param on_bound gets the search's bound from then on.
  void share(std::size_t best_first_bytes, BoundListener on_bound);

  /// The next task of rank 0, if a subproblem is waiting.
  std::optional<Message> take_own();
  void receive(int rank, Message message);
  /// Broadcasts a better incumbent, closes a finished search, and gives each idle worker a task.
  void update();

  std::shared_ptr<RemoteCall> call(int rank, Message request);
  /// Ends all remote calls.
  void release();
  void dismiss();

  [[nodiscard]] bool has_workers() const;
  [[nodiscard]] std::uint64_t workers_nodes() const { return nodes_; }

 private:
  using Clock = std::chrono::steady_clock;

  enum class WorkerMode { none, exploring, subproblems, calls, gone };

  struct WorkerState {
    WorkerMode mode = WorkerMode::none;
    /// The number of the task that it has yet to answer, or 0.
    std::uint64_t number = 0;
    std::shared_ptr<RemoteCall> call{};
    /// How many subproblems it gets at a time.
    std::size_t count = 1;
    double slice = 0;
    /// Whether it has failed on the open search.
    bool is_unfit = false;
  };

  void update_bound();
  void occupy(int rank);
  std::optional<Message> task_for(int rank);
  void take_answer(int rank, Message answer);
  void post(int rank, const Message& message);

  Incumbent& incumbent_;
  const InstanceChecks& checks_;
  const ClusterOptions& cluster_;
  double max_slice_;
  std::vector<WorkerState> workers_;

  std::optional<SharedFrontier> frontier_;
  bool is_shared_ = false;
  std::size_t best_first_bytes_ = 0;
  BoundListener on_bound_;
  /// The seconds of all tasks on the open search so far.
  double worked_ = 0;
  /// When a search or a remote call last ended.
  Clock::time_point turned_at_{};

  std::uint64_t searches_ = 0;
  std::uint64_t last_number_ = 0;
  std::uint64_t told_version_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace lcsdd::internal
