#include <lcsdd/problems/lcs/leader/leader_prover.hpp>

#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/bounds/two_strings.hpp>
#include <lcsdd/problems/lcs/heuristics/related.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {
namespace {

/// A new target lies this share of the strings' own gap below the bound, and that of the last
/// passes this one.
constexpr double share_of_gap = 0.5;
constexpr double last_share_of_gap = 0.25;
/// A gap this small is closed at one go.
constexpr Value small_gap = 6;

/// A new subset's solution lies this share of the whole gap below the bound. The subset is left
/// once its own gap is under the other share.
constexpr double subset_share_of_gap = 0.25;
constexpr double spent_share_of_gap = 0.06;

/// Up to this many strings, or below this gap, the first passes take all the strings.
constexpr std::size_t few_strings = 16;
constexpr double small_relative_gap = 0.05;
/// Up to this many strings, or below this gap, so do all passes.
constexpr std::size_t very_few_strings = 10;
constexpr double tiny_relative_gap = 0.02;

}  // namespace

LeaderProver::Stage::Stage(RunContext& outer, std::vector<std::size_t> its_strings)
    : strings(std::move(its_strings)), run(outer, strings) {}

LeaderProver::LeaderProver(RunContext& context, bool may_take_subsets)
    : context_(context),
      may_take_subsets_(may_take_subsets && context.sequences.size() > very_few_strings) {}

double LeaderProver::relative_gap() const {
  return gap_of(context_.lower_bound(), context_.upper_bound());
}

Value LeaderProver::lower_target(double share) const {
  const Value gap = context_.upper_bound() - stage_->lower_bound();
  return context_.upper_bound() - (gap <= small_gap ? gap - 1 : static_cast<Value>(share * gap));
}

/// The bound less a share of the whole gap.
Value LeaderProver::below_bound(double share) const {
  const Value gap = context_.upper_bound() - context_.lower_bound();
  return context_.upper_bound() - static_cast<Value>(share * gap);
}

std::optional<StopReason> LeaderProver::run(double seconds, double max_seconds) {
  Budget& budget = context_.budget;
  const double start = budget.elapsed_seconds();
  const std::optional<StopReason> limit = budget.within(std::max(seconds, max_seconds), [&] {
    while (!context_.gap_closed() && budget.elapsed_seconds() < start + seconds) {
      if (!compile_next(start + seconds, start + max_seconds)) return;
    }
  });
  if (limit == StopReason::memory || context_.gap_closed()) stage_.reset();
  if (context_.gap_closed()) return {};
  return limit.value_or(StopReason::time);
}

bool LeaderProver::compile_next(double end, double last_end) {
  if (stage_) stage_->run.adopt_solution();
  choose_strings();
  if (context_.gap_closed()) return true;
  WideningPasses& passes =
      stage_->passes ? *stage_->passes : stage_->passes.emplace(stage_->run.context());
  const double now = context_.budget.elapsed_seconds();
  // The first two passes seek every better solution, so that they can prune for any later target.
  const bool is_first = passes.passes() < 2;
  if (target_ > context_.upper_bound()) target_ = lower_target(share_of_gap);
  const bool is_last = !is_first && end - now < 2 * passes.forecast_seconds();
  const Value target = std::max({stage_->lower_bound() + 1, is_first ? 0 : target_,
                                 is_last ? lower_target(last_share_of_gap) : 0});
  const Value offset = stage_->run.offset();
  const Value before = context_.upper_bound();
  const bool has_ended = passes.compile_next({.target = target - offset,
                                              .seconds = end - now,
                                              .max_seconds = last_end - now,
                                              .to_beat = before - offset});
  if (context_.upper_bound() < before) context_.result.diagram_bound = context_.upper_bound();
  if (is_first) target_ = unbounded;
  return has_ended;
}

void LeaderProver::choose_strings() {
  const std::size_t all = context_.sequences.size();
  const bool has_all = stage_ && stage_->strings.size() == all;
  const bool is_new = stage_ && (!stage_->passes || stage_->passes->passes() < 2);
  const bool takes_all = !may_take_subsets_ || relative_gap() < tiny_relative_gap ||
                         (has_all && is_new) ||
                         (!stage_ && (all <= few_strings || relative_gap() < small_relative_gap));
  if (takes_all) {
    if (!has_all) take(context_.sequences.indices());
  } else if (!stage_ || has_all || stage_->lower_bound() >= below_bound(spent_share_of_gap)) {
    grow_subset(below_bound(subset_share_of_gap));
  }
}

void LeaderProver::take(std::vector<std::size_t> strings) {
  stage_.reset();
  stage_ = std::make_unique<Stage>(context_, std::move(strings));
}

/// Adds the strings that hold least of the subset's solution, until no solution that the heuristics
/// find reaches this length.
void LeaderProver::grow_subset(Value too_long) {
  const Sequences& sequences = context_.sequences;
  Budget& budget = context_.budget;
  std::vector<std::size_t> strings;
  Word word;
  if (stage_ && stage_->strings.size() < sequences.size()) {
    strings = stage_->strings;
    word = stage_->run.outward(stage_->run.context().incumbent.solution().symbols);
  } else {
    const auto shortest = std::ranges::min_element(sequences.strings, {}, &Word::size);
    strings.push_back(shortest - sequences.strings.begin());
    word = *shortest;
  }
  do {
    std::vector<std::size_t> others;
    std::ranges::set_difference(sequences.indices(), strings, std::back_inserter(others));
    const std::vector<Value> held = lengths_with(sequences, word, others, budget);
    const std::size_t added = others[std::ranges::min_element(held) - held.begin()];
    strings.insert(std::ranges::upper_bound(strings, added), added);
    word = longest_common_word(word, sequences[added], sequences.letters, budget);

    take(strings);
    RunContext& inner = stage_->run.context();
    inner.offer({stage_->run.inward(word)}, "beam on a subset");
    improve_related(stage_->lower_bound() < too_long ? FreshStarts::beams : FreshStarts::none,
                    inner);
    word = stage_->run.outward(inner.incumbent.solution().symbols);
  } while (stage_->lower_bound() >= too_long && strings.size() < sequences.size());
  if (strings.size() == sequences.size()) may_take_subsets_ = false;
}

Value bound_by_one_pass(std::size_t width, RunContext& context) {
  TrimmedRun run(context, context.sequences.indices());
  const PassPlan plan{.target = run.context().lower_bound() + 1,
                      .width = [&](const LayerNews& /*layer*/) { return width; },
                      .is_kept = false};
  return LeaderPasses::make(run.context())->compile(plan).value() + run.offset();
}

}  // namespace lcsdd::internal::lcs
