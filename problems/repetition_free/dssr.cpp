#include <lcsdd/problems/repetition_free/dssr.hpp>

#include <fmt/core.h>

#include <set>

namespace lcsdd::internal::variants {

void solve_by_dssr(const RepetitionTables& tables, Word& critical, bool gives_up,
                   RunContext& context) {
  while (!context.is_solved()) {
    const RepetitionFreeModel model(tables, critical, context.budget);
    const std::string source = fmt::format("DSSR with {} critical symbols", critical.size());
    // The relaxation's solutions are not the instance's, but its bounds are.
    Incumbent optimum({.value = context.incumbent.value(), .upper_bound = context.upper_bound()});
    run_to_end(*make_exact_search(model, gives_up, Reporter(optimum), context.budget),
               [&](Value bound) { context.incumbent.update_upper_bound(bound, source); });
    Word relaxed = optimum.solution().symbols;

    std::set<Symbol> seen;
    std::set<Symbol> repeated;
    std::erase_if(relaxed, [&](Symbol letter) {
      const bool repeats = !seen.insert(letter).second;
      if (repeats) repeated.insert(letter);
      return repeats;
    });
    critical.insert(critical.end(), repeated.begin(), repeated.end());
    context.offer({relaxed}, source);
  }
}

}  // namespace lcsdd::internal::variants
