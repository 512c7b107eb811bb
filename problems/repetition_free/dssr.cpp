#include <lcsdd/problems/repetition_free/dssr.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/variants/proofs.hpp>

#include <fmt/core.h>

#include <set>

namespace lcsdd::internal::variants {

void solve_by_dssr(Context& context, const RepetitionTables& tables, Word& critical) {
  while (!context.is_solved()) {
    const RepetitionFreeModel model(tables, critical, context.budget);
    const std::string source = fmt::format("{} symbols watched", critical.size());
    Word relaxed;
    Incumbent incumbent(
        context.lower_bound(), context.upper_bound(),
        {.on_solution = [&](Word word, Value /*value*/) { relaxed = std::move(word); },
         .on_bound = [&](Value bound) { context.prove(bound, source); }});
    const ScopeExit count_nodes([&] { context.nodes += incumbent.nodes; });
    close_gap(model, incumbent, context.budget);

    std::set<Symbol> seen;
    std::set<Symbol> repeated;
    std::erase_if(relaxed, [&](Symbol letter) {
      const bool repeats = !seen.insert(letter).second;
      if (repeats) repeated.insert(letter);
      return repeats;
    });
    critical.insert(critical.end(), repeated.begin(), repeated.end());
    context.submit({relaxed}, source);
  }
}

}  // namespace lcsdd::internal::variants
