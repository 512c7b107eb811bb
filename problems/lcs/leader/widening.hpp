// Ever wider leader passes in alternating directions, fitted to the time.
//
// The bound is lost where merged nodes gain on the solution, which in a gene is in a few variable
// regions. So each symbol of the solution has a width of its own, and those near a gain grow
// faster.
#pragma once

#include <lcsdd/problems/lcs/leader/passes.hpp>

#include <memory>
#include <vector>

namespace lcsdd::internal::lcs {

class WideningPasses {
 public:
  explicit WideningPasses(RunContext& context);

  struct Request {
    Value target = 1;
    /// The pass is made narrow enough to end within this time.
    double seconds = forever;
    /// Where no earlier pass tells its time, it may take this long if it promises a bound below
    /// `to_beat`.
    double max_seconds = forever;
    Value to_beat = unbounded;
  };

  /// @returns false if no pass of any use fits the time.
  bool compile_next(const Request& request);

  [[nodiscard]] std::size_t passes() const { return passes_; }
  /// The likely time of the next pass.
  [[nodiscard]] double forecast_seconds() const;

 private:
  [[nodiscard]] double total_width() const;
  void fit_widths_to_solution();
  void widen(const std::vector<bool>& has_gained, double nodes);

  RunContext& context_;
  std::unique_ptr<LeaderPasses> diagram_;
  /// By progress in the forward direction.
  std::vector<double> widths_;
  std::size_t passes_ = 0;
  // Of the last pass that reached its target.
  double last_seconds_ = 0;
  double last_total_width_ = 1;
};

}  // namespace lcsdd::internal::lcs
