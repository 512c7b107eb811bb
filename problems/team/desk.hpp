// Where the ranks get their pieces, and hand in what is left of them.
#pragma once

#include <lcsdd/problems/team/agenda.hpp>
#include <lcsdd/problems/team/errand.hpp>
#include <lcsdd/problems/team/message.hpp>
#include <lcsdd/problems/team/together.hpp>

#include <chrono>
#include <memory>

namespace lcsdd::internal {

/// Coordinate 0 is served like the others, but takes its tasks by a call. One thread uses it at a
/// time.
class Desk {
 public:
  /// @param longest_slice the most seconds of a task.
  Desk(const Instance& instance, Board& board, const Company& company, double longest_slice);

  [[nodiscard]] const Agenda* agenda() const { return agenda_ ? &*agenda_ : nullptr; }
  /// Replaces the claim. The workers turn to it once it is shared.
  void open(std::optional<OpenClaim> open);
  void share(std::size_t ample_bytes);

  /// The next task of rank 0, if a piece is waiting.
  std::optional<Message> take_own();
  void receive(int rank, Message message);

  /// Passes on the news, closes a claim that has nothing left to show, and gives every worker
  /// something to do.
  void update();

  std::shared_ptr<Errand> send(int rank, Message task);
  /// Ends all errands.
  void release();

  void dismiss();
  [[nodiscard]] bool has_workers() const;
  [[nodiscard]] std::uint64_t workers_nodes() const { return nodes_; }

 private:
  using Clock = std::chrono::steady_clock;

  enum class Duty { none, scouting, pieces, errands, gone };
  struct Seat {
    Duty duty = Duty::none;
    /// Of the task that it owes an answer to, or 0.
    std::uint64_t number = 0;
    std::shared_ptr<Errand> errand{};
    /// How many pieces it gets at a time.
    std::size_t count = 1;
    double slice = 0;
    bool is_unfit = false;
  };

  void enter_bound();
  void occupy(int rank);
  std::optional<Message> task_for(int rank);
  void settle(int rank, Message answer);
  void post(int rank, const Message& message);

  const Instance& instance_;
  Board& board_;
  const Company& company_;
  double longest_slice_;
  std::vector<Seat> seats_;
  std::optional<Agenda> agenda_;
  bool is_shared_ = false;
  std::size_t ample_bytes_ = 0;
  /// The seconds of all tasks on the claim so far.
  double worked_ = 0;
  /// When a claim or an errand last ended.
  Clock::time_point turned_at_{};
  std::uint64_t claims_ = 0;
  std::uint64_t last_number_ = 0;
  std::uint64_t told_version_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace lcsdd::internal
