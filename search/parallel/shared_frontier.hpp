// The open subproblems of a search that is saved or spread: those that wait, and those assigned.
#pragma once

#include <lcsdd/search/frontier.hpp>
#include <lcsdd/search/parallel/message.hpp>

#include <map>
#include <new>
#include <string>

namespace lcsdd::internal {

/// A subproblem stays here until what replaces it has come, so this is a whole proof at every
/// moment. If an allocation fails it may not be, and from then on it throws std::bad_alloc in place
/// of any answer. One thread uses it at a time.
class SharedFrontier {
 public:
  explicit SharedFrontier(SearchState state);

  [[nodiscard]] Value settled() const { return settled_; }
  [[nodiscard]] std::size_t waiting() const { return waiting_.size(); }
  /// About what the waiting subproblems take in memory.
  [[nodiscard]] std::size_t bytes() const { return waiting_.bytes(); }
  /// No solution is worth more.
  [[nodiscard]] Value bound() const;

  /// Assigns at most so many to a rank that has none: the best first, or the newest first while the
  /// waiting ones take more than `best_first_bytes`.
  PackedSubproblems assign(int rank, std::size_t count, std::size_t best_first_bytes);
  /// Takes what is left of the rank's subproblems. The rest had no solution above `settled`.
  void replace(int rank, PackedSubproblems left, Value settled);
  /// The rank's subproblems wait again.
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

}  // namespace lcsdd::internal
