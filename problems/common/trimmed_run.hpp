// A run on some of the strings, without the parts of them that no search needs to see.
//
// No common subsequence has a letter that some string lacks. And if all the strings start with one
// symbol, so does every longest one: any other could take that symbol in front. The same holds at
// the end. So those letters and the common prefix and suffix can be set aside.
#pragma once

#include <lcsdd/problems/common/run.hpp>

#include <span>
#include <vector>

namespace lcsdd::internal {

/// What to set aside.
struct Trimming {
  bool letters = true;
  bool ends = true;
};

inline constexpr Trimming no_trimming{.letters = false, .ends = false};

/// Its bounds reach the outer run, and so do its solutions if they fit all of that run's strings.
class TrimmedRun {
 public:
  /// It starts from the outer run's solution.
  /// @param strings of `outer`, in ascending order.
  TrimmedRun(RunContext& outer, std::vector<std::size_t> strings, Trimming trimming = {});

  [[nodiscard]] RunContext& context() { return context_; }
  /// The length of the prefix and suffix: an inner value plus this is the outer one.
  [[nodiscard]] Value offset() const { return static_cast<Value>(prefix_.size() + suffix_.size()); }

  /// A common subsequence of the inner strings as one of the outer ones, and the other way round.
  [[nodiscard]] Word outward(Sequence word) const;
  [[nodiscard]] Word inward(Sequence word) const;

  /// The proof of an inner bound as one of the outer bound. Null stays null.
  [[nodiscard]] SharedProof outward(SharedProof proof) const;

  /// Takes over the outer run's solution, if that has become better.
  void adopt_solution();

  /// Gives the outer run the result's fields. The inner run must be on all the strings.
  void hand_over_result();

 private:
  Instance trim(Trimming trimming);
  void relay(const Incumbent::Snapshot& best, Incumbent::Change change);

  RunContext& outer_;
  std::vector<std::size_t> strings_;
  Reservation held_;
  /// The outer number of each inner letter.
  Word letters_;
  // In inner letters.
  Word prefix_;
  Word suffix_;
  bool drops_letters_;
  bool lacks_symbols_ = false;
  Instance instance_;
  Incumbent incumbent_;
  Coordinator coordinator_{incumbent_};
  RunContext context_;
};

}  // namespace lcsdd::internal
