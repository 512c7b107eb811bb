#include <lcsdd/problems/variants/plain_bounds.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/lcs/heuristics/heuristics.hpp>
#include <lcsdd/problems/lcs/root.hpp>

namespace lcsdd::internal::variants {

PlainBounds::PlainBounds(Context& context)
    : context_(context), ledger_(context.budget, [this](const Improvement& improvement) {
        const Result& plain = ledger_.result;
        if (plain.upper_bound < plain.root_bound) {
          context_.prove(plain.upper_bound, improvement.source, plain.witness);
        } else {
          context_.prove_at_root(plain.upper_bound, improvement.source, plain.witness);
        }
      }) {
  lcs::bound_by_letters(context.sequences, ledger_);
}

void PlainBounds::measure_pairs(double seconds) {
  if (context_.is_solved()) return;
  context_.budget.attempt([&] {
    shortest_ = lcs::bound_by_pairs(context_.sequences, seconds, context_.budget, ledger_).shortest;
  });
}

bool PlainBounds::may_help() {
  if (context_.is_solved() || ledger_.is_tight() || shortest_.length == unbounded) return false;
  if (ledger_.lower_bound() == 0) {
    const SolveOptions options;
    context_.budget.attempt([&] {
      lcs::Heuristics::make(context_.sequences, options, context_.budget, ledger_)->best_next();
    });
  }
  return ledger_.lower_bound() < context_.upper_bound();
}

std::optional<StopReason> PlainBounds::climb(double seconds, std::optional<std::size_t> top) {
  if (ledger_.is_tight() || context_.is_solved()) return {};
  if (shortest_.length == unbounded) return StopReason::memory;
  if (!prover_) {
    const lcs::LadderOptions ladder{.start = shortest_, .top = top, .seed = context_.next_seed()};
    prover_.emplace(context_.sequences, ladder, context_.budget, ledger_);
  }
  const ScopeExit count_nodes([&] { context_.nodes += std::exchange(ledger_.result.nodes, 0); });
  return prover_->climb(seconds);
}

}  // namespace lcsdd::internal::variants
