// The source of work of a run that has a checkpoint or several processes.
//
// A long search opens a claim and pursues it. Its pieces are then settled a short while at a time,
// by this process and by any others, and what is open is saved now and then. The workers go on with
// a claim while this process does something else.
#pragma once

#include <lcsdd/problems/ledger.hpp>
#include <lcsdd/problems/team/board.hpp>
#include <lcsdd/problems/team/claim.hpp>
#include <lcsdd/problems/team/together.hpp>

#include <memory>

namespace lcsdd::internal {

struct Errand;

/// Only the run's own thread calls it.
class Team {
 public:
  /// Loads the checkpoint if there is one, and saves it once.
  /// @param stops_when_solved whether `stop_token` is also set once the bounds meet.
  Team(const Instance& instance, const Company& company, const CheckpointOptions& checkpoint,
       const Limits& limits, bool stops_when_solved);
  ~Team();

  [[nodiscard]] Board& board();
  [[nodiscard]] int size() const;
  [[nodiscard]] double grain() const;
  [[nodiscard]] bool has_checkpoint() const;
  [[nodiscard]] std::stop_token stop_token() const;

  [[nodiscard]] std::optional<Claim> claim() const;
  [[nodiscard]] bool has(ClaimKind kind) const;
  /// Whether the open claim came from the checkpoint. Nothing may replace such a one.
  [[nodiscard]] bool is_inherited() const;
  /// @throws Stopped for lack of memory if it did, as nothing else makes a run turn from it.
  void require_free() const;
  /// Replaces the claim by one of which nothing is settled.
  void open(Claim claim);
  /// Returns once the claim has nothing left to show. If it throws, the claim stays open.
  void pursue(const Settle& settle, Ledger& ledger, Budget& budget);

  /// For a search that keeps its own pieces: it notes them when a checkpoint is due.
  [[nodiscard]] bool wants_pieces() const;
  void note(std::optional<OpenClaim> open, bool save_now = false);
  [[nodiscard]] std::optional<OpenClaim> noted() const;

  /// The strings of the last rung that was finished, also by an earlier run.
  [[nodiscard]] std::vector<std::size_t> last_rung() const;
  void finish_rung(std::vector<std::size_t> strings);

  /// Has one worker settle some pieces. It then waits for more, until it is released.
  std::shared_ptr<Errand> send(int rank, const Claim& claim, Pieces pieces, double seconds = 0);
  /// Waits for at most so long, or with no grain for long enough that the worker always takes part.
  bool is_over(const Errand& errand, double seconds = 0) const;
  void release();

  /// Saves the checkpoint, and waits a moment for the workers' last findings.
  void finish(Result& result);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace lcsdd::internal
