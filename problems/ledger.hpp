// The best bounds of a run so far.
#pragma once

#include <lcsdd/mdd/support/budget.hpp>
#include <lcsdd/problems/common/result.hpp>
#include <lcsdd/problems/team/board.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace lcsdd::internal {

class Team;

/// Every phase enters what it proves at once, so the result is there whenever a limit strikes.
/// One thread uses it at a time.
class Ledger {
 public:
  Ledger(const Budget& budget, ProgressCallback on_progress)
      : budget_(budget), on_progress_(std::move(on_progress)) {
    result.upper_bound = result.root_bound = unbounded;
  }

  [[nodiscard]] Value upper_bound() const { return result.upper_bound; }
  [[nodiscard]] Value lower_bound() const { return lower_bound_; }
  [[nodiscard]] bool is_tight() const { return lower_bound_ >= result.upper_bound; }

  /// Enters an upper bound, and the strings that prove it alone, if there are such.
  void prove(Value bound, std::string source, std::vector<std::size_t> witness = {}) {
    if (bound >= result.upper_bound) return;
    result.upper_bound = bound;
    std::ranges::sort(witness);
    result.witness = std::move(witness);
    if (board)
      board->enter({.upper_bound = bound, .witness = result.witness, .bound_source = source});
    report(std::move(source));
  }

  /// The same for a bound that needed no diagram.
  void prove_at_root(Value bound, std::string source, std::vector<std::size_t> witness = {}) {
    result.root_bound = std::min(result.root_bound, bound);
    prove(bound, std::move(source), std::move(witness));
  }

  /// Enters the value of a solution, which no bound can go below.
  void attain(Value value) { lower_bound_ = std::max(lower_bound_, value); }

  /// Makes the result keep the best solution, from the empty one on.
  void seek_solutions() {
    if (!result.solution) result.solution.emplace();
  }

  /// Enters a solution that has been checked.
  void find(std::vector<Symbol> solution, Value value, std::string source,
            std::vector<std::vector<std::size_t>> positions = {}) {
    attain(value);
    if (board && value > board->length()) board->enter({solution, positions, source});
    if (!result.solution || value <= solution_value_) return;
    result.solution = std::move(solution);
    result.positions = std::move(positions);
    solution_value_ = value;
    report(std::move(source));
  }

  /// Whether the result has an optimal solution. The optimum can be known without one.
  [[nodiscard]] bool is_solved() const { return solution_value_ >= result.upper_bound; }

  /// Enters what others have put on the board.
  void catch_up() {
    std::optional<Findings> news = board ? board->news(board_version_) : std::nullopt;
    if (!news) return;
    const Value length = news->length();
    prove(news->upper_bound, news->bound_source, news->witness);
    find(std::move(news->solution), length, news->solution_source, std::move(news->positions));
  }

  Result result;
  /// If set, it gets each improvement.
  Board* board = nullptr;
  /// If set, long searches take their work from it.
  Team* team = nullptr;

 private:
  void report(std::string source) {
    Improvement& latest =
        result.trace.emplace_back(Improvement{.seconds = budget_.elapsed_seconds(),
                                              .upper_bound = result.upper_bound,
                                              .source = std::move(source)});
    if (result.solution) latest.lower_bound = solution_value_;
    if (on_progress_) on_progress_(latest);
  }

  const Budget& budget_;
  ProgressCallback on_progress_;
  Value lower_bound_ = 0;
  Value solution_value_ = 0;
  std::uint64_t board_version_ = 0;
};

}  // namespace lcsdd::internal
