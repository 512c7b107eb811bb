#include <lcsdd/problems/variants/variant.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/arc_preserving/variant.hpp>
#include <lcsdd/problems/constrained/model.hpp>
#include <lcsdd/problems/palindromic/model.hpp>
#include <lcsdd/problems/repetition_free/variant.hpp>
#include <lcsdd/problems/square/variant.hpp>

namespace lcsdd::internal::variants {

std::unique_ptr<Variant> make_variant(Context& context) {
  const Instance& instance = context.instance;
  switch (instance.problem) {
    case Problem::palindromic:
      return std::make_unique<ModelVariant<PalindromicModel>>(context.sequences, context.budget);
    case Problem::square:
      return make_square(context);
    case Problem::repetition_free:
      return make_repetition_free(context);
    case Problem::arc_preserving:
      return make_arc_preserving(context);
    default:
      return std::make_unique<ModelVariant<ConstrainedModel>>(context.sequences, instance.pattern,
                                                              context.budget);
  }
}

Solution first_solution(const Context& context) {
  const Instance& instance = context.instance;
  if (!instance.pattern.empty()) return {instance.pattern};
  Word run = longest_run(context.sequences);
  if (instance.problem == Problem::square) run.resize(run.size() / 2 * 2);
  const bool may_repeat =
      instance.problem != Problem::repetition_free && instance.problem != Problem::arc_preserving;
  if (may_repeat || run.empty()) return {run};
  const Word letter{run.front()};
  return {letter, instance.arcs.empty() ? std::vector<Places>() : embed(letter, instance)};
}

}  // namespace lcsdd::internal::variants
