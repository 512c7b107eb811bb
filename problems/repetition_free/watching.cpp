#include <lcsdd/problems/repetition_free/watching.hpp>

#include <lcsdd/mdd/at_exit.hpp>
#include <lcsdd/problems/variants/proofs.hpp>

#include <fmt/core.h>

#include <set>

namespace lcsdd::internal::variants {

void watch_repeats(Context& context, const RepetitionTables& tables, Word& watched) {
  while (!context.is_solved()) {
    const RepetitionFreeModel model(tables, watched, context.budget);
    const std::string source = fmt::format("{} symbols watched", watched.size());
    Word relaxed;
    Incumbent incumbent(
        context.lower_bound(), context.upper_bound(),
        {.on_solution = [&](Word word, Value /*value*/) { relaxed = std::move(word); },
         .on_bound = [&](Value bound) { context.prove(bound, source); }});
    const AtExit count_nodes([&] { context.nodes += incumbent.nodes; });
    close_gap(model, incumbent, context.budget);

    std::set<Symbol> seen;
    std::set<Symbol> repeated;
    std::erase_if(relaxed, [&](Symbol letter) {
      const bool repeats = !seen.insert(letter).second;
      if (repeats) repeated.insert(letter);
      return repeats;
    });
    watched.insert(watched.end(), repeated.begin(), repeated.end());
    context.submit({relaxed}, source);
  }
}

}  // namespace lcsdd::internal::variants
