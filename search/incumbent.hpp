// The best solution and the best bound of a run, shared by its phases, threads and ranks.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lcsdd::internal {

/// What a certificate of a bound is written from. A search only passes it on.
struct Proof;
using SharedProof = std::shared_ptr<const Proof>;

struct Solution {
  std::vector<Symbol> symbols{};
  /// Where the symbols stand, for a problem in which they alone do not determine the solution.
  std::vector<std::vector<std::size_t>> positions{};
};

/// Searches report each improvement at once, so a run has a valid result whenever a limit ends it.
/// All members may be called from any thread.
class Incumbent {
 public:
  /// All that is known at one moment. A *source* names who found something, in words for people.
  struct Snapshot {
    Solution solution{};
    Value value = 0;
    std::string solution_source{};
    Value upper_bound = unbounded;
    /// The parts of the instance that prove the bound alone, in ascending order, or none.
    std::vector<std::size_t> witness{};
    std::string bound_source{};
    /// Null if the bound has none. It is neither saved nor sent.
    SharedProof proof{};
  };

  enum class Change { solution, bound };

  /// Called for each improvement, one call at a time. It must not call the incumbent.
  using Listener = std::function<void(const Snapshot&, Change)>;

  struct Options {
    /// Only better solutions are taken. It is the empty solution's value, or `infeasible`.
    Value value = 0;
    Value upper_bound = unbounded;
    /// Every solution's value is a multiple of this, so bounds are rounded down to one.
    Value step = 1;
    Listener listener{};
  };

  Incumbent() : Incumbent(Options()) {}
  explicit Incumbent(Options options);

  [[nodiscard]] Value value() const { return value_; }
  /// Some solution reaches it. It exceeds `value` if a search saw a better one but kept no path.
  [[nodiscard]] Value lower_bound() const { return lower_bound_; }
  [[nodiscard]] Value upper_bound() const { return upper_bound_; }
  /// Whether the optimum is known, with or without a solution.
  [[nodiscard]] bool gap_closed() const { return lower_bound_ >= upper_bound_; }
  [[nodiscard]] bool has_optimal_solution() const { return value_ >= upper_bound_; }

  [[nodiscard]] Solution solution() const;
  [[nodiscard]] std::vector<std::size_t> witness() const;
  [[nodiscard]] Snapshot snapshot() const;
  /// A snapshot, if anything has improved since `version`, which it brings up to date.
  [[nodiscard]] std::optional<Snapshot> news(std::uint64_t& version) const;

  // Each of these takes its argument only if that is an improvement.
  void offer_solution(Solution solution, Value value, std::string source);
  void update_lower_bound(Value bound);
  void update_upper_bound(Value bound, std::string source, std::vector<std::size_t> witness = {},
                          SharedProof proof = {});
  void merge(Snapshot other);

 private:
  mutable std::mutex mutex_;
  Snapshot best_;
  std::uint64_t version_ = 0;
  Value step_;
  Listener listener_;
  // These can be read without the lock.
  std::atomic<Value> value_;
  std::atomic<Value> lower_bound_;
  std::atomic<Value> upper_bound_;
};

/// Turns the symbols of a search's path, and its value, into the problem's solution.
using Decoder = std::function<Solution(std::vector<Symbol>, Value)>;

/// How one search talks to an incumbent: under one name, and in terms of its own paths.
class Reporter {
 public:
  /// @param decode empty: a path is its solution.
  explicit Reporter(Incumbent& incumbent, std::string source = {}, Decoder decode = {},
                    SharedProof proof = {})
      : incumbent_(incumbent),
        source_(std::move(source)),
        decode_(std::move(decode)),
        proof_(std::move(proof)) {}

  [[nodiscard]] Value value() const { return incumbent_.value(); }
  [[nodiscard]] Value bound() const { return incumbent_.upper_bound(); }
  [[nodiscard]] bool is_optimal() const { return incumbent_.has_optimal_solution(); }

  /// Offers a solution. It asks for the path only if the value is an improvement.
  void offer(Value value, const std::function<std::vector<Symbol>()>& path) const;

  /// Lowers the upper bound, given a bound on the solutions that beat the incumbent.
  void bound_the_rest(Value bound) const;

 private:
  Incumbent& incumbent_;
  std::string source_;
  Decoder decode_;
  SharedProof proof_;
};

}  // namespace lcsdd::internal
