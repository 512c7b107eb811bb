#include <lcsdd/problems/variants/estimates.hpp>

#include <lcsdd/bounds/letter_counts.hpp>

#include <cmath>

namespace lcsdd::internal::variants {

ExpectedRest::ExpectedRest(const Model& model, const RunContext& context)
    : model_(model),
      letters_(common_letters(context.sequences)),
      log_growth_(std::log(static_cast<float>(letters_)) * model.layout().free_share),
      chances_(1 / static_cast<double>(letters_), context.sequences.longest(),
               context.upper_bound() / model.layout().copies, context.budget) {
  for (std::size_t rest = 0; rest <= context.instance.pattern.size(); ++rest) {
    context.budget.check();
    pattern_rows_.push_back(chances_.add_pattern(rest));
  }
}

bool ExpectedRest::is_affordable(const RunContext& context) {
  constexpr double cells_per_second = 5e7;
  const double cells = static_cast<double>(context.sequences.longest()) * context.upper_bound();
  return cells < cells_per_second * std::min(context.budget.remaining_seconds(), 100.0) / 50 &&
         cells * sizeof(float) < static_cast<double>(context.budget.free_bytes()) / 8;
}

float ExpectedRest::length(Row state, float guess) const {
  Rests rows;
  model_.rests(state, rows);
  const std::uint32_t due = model_.pattern_rest(state).value_or(0);
  if (due > 0) rows.push_back(pattern_rows_[due]);
  return static_cast<float>(due) +
         chances_.sum_over_words({rows.data(), rows.size()}, log_growth_, guess);
}

}  // namespace lcsdd::internal::variants
