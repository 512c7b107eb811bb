// The pieces of a claim that wait, and those that someone is working on.
#pragma once

#include <lcsdd/problems/team/claim.hpp>

#include <map>
#include <set>

namespace lcsdd::internal {

/// A piece stays here until what replaces it has come, so the agenda is a whole proof at every
/// moment. If an allocation fails it may not be, and from then on it throws std::bad_alloc in place
/// of any answer. One thread uses it at a time.
class Agenda {
 public:
  explicit Agenda(OpenClaim open);

  [[nodiscard]] const Claim& claim() const { return claim_; }
  [[nodiscard]] Value settled() const { return settled_; }
  [[nodiscard]] std::size_t waiting() const { return by_age_.size(); }
  /// About what the pieces take in memory.
  [[nodiscard]] std::size_t bytes() const { return bytes_; }
  /// No solution is worth more.
  [[nodiscard]] Value bound() const;

  /// Lends at most so many to a rank that has none: those of the highest bound, or once the agenda
  /// is crowded the newest, which is a search depth first.
  Pieces lend(int rank, std::size_t count, std::size_t ample_bytes);
  /// Takes what is left of the rank's pieces. The rest had no solution above `floor`.
  void replace(int rank, Pieces rest, Value floor);
  /// The rank's pieces wait again.
  void take_back(int rank);

  /// All open pieces, which last until the agenda changes.
  [[nodiscard]] std::vector<const Piece*> pieces() const;

 private:
  void add(Piece piece);
  void require_whole() const;

  Claim claim_;
  Value settled_;
  std::uint64_t next_age_ = 0;
  std::map<std::uint64_t, Piece> by_age_;
  std::set<std::pair<Value, std::uint64_t>> by_bound_;
  std::map<int, Pieces> lent_;
  /// The highest bound of each rank's pieces.
  std::map<int, Value> lent_bounds_;
  std::size_t bytes_ = 0;
  bool is_whole_ = true;
};

}  // namespace lcsdd::internal
