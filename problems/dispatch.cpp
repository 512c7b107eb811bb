#include <lcsdd/problems/dispatch.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/registry.hpp>

#include <algorithm>

namespace lcsdd::internal {
namespace {

std::size_t table_bytes_of(const Sequences& sequences) {
  return with_cell_for(sequences,
                       [&]<class Cell>(Cell) { return suffix_table_bytes<Cell>(sequences); });
}

/// Small tables always count as fitting, so that a tight limit does not change the method.
bool tables_fit(const Sequences& sequences, const Budget& budget) {
  constexpr double bytes_per_second = 1e9;
  const auto bytes = static_cast<double>(table_bytes_of(sequences));
  return bytes <= std::max(4e6, static_cast<double>(budget.free_bytes()) / 3) &&
         bytes <= std::max(64e6, bytes_per_second * budget.remaining_seconds() / 4);
}

/// Trimming takes a copy of the strings, and dropping letters costs the result its witness. So
/// each is done only where the strings or their tables are large enough to gain.
Trimming trimming_for(const Sequences& sequences, const Methods& methods) {
  constexpr std::size_t few_letters = 256;
  constexpr std::size_t small_bytes = 4 << 20;
  constexpr std::size_t short_ends = 64;
  constexpr std::size_t short_strings = 32000;
  const auto [prefix, suffix] = common_ends(sequences.strings);
  Trimming trimming{.letters = false,
                    .ends = methods.trimming.ends && prefix + suffix > short_ends};
  if (!methods.trimming.letters) return trimming;

  const Word shared = shared_letters(sequences);
  if (shared.size() == sequences.letters) return trimming;
  const bool halves_tables = sequences.letters > few_letters &&
                             2 * shared.size() <= sequences.letters &&
                             table_bytes_of(sequences) > small_bytes;
  const bool is_long = sequences.longest() > short_strings;
  trimming.letters = halves_tables || (methods.trimming.ends && is_long);
  // The letters may have been all that kept the ends apart.
  trimming.ends |= methods.trimming.ends && trimming.letters;
  return trimming;
}

void run_plain(const Methods& methods, RunContext& context) {
  const bool fits = tables_fit(context.sequences, context.budget);
  // Asking may meet a limit, and a result needs a bound.
  if (!fits) lcs::bound_by_letters(context);
  if (!fits && methods.needs_tables(context.sequences, context.budget)) {
    return methods.variant(variant_kind(Problem::lcs), context);
  }
  methods.plain(context);
}

}  // namespace

Result dispatch(const Instance& instance, const RunSettings& settings, const Methods& methods) {
  Result result = run_within(instance, settings, [&](RunContext& context) {
    if (methods.prepare) methods.prepare(context);
    if (instance.problem != Problem::lcs) {
      return methods.variant(variant_kind(instance.problem), context);
    }
    const std::size_t copy_bytes = 2 * context.sequences.symbols() * sizeof(Symbol);
    // Subproblems that are saved or shared refer to the instance as it is.
    const bool may_trim =
        context.coordinator.is_alone() && copy_bytes < context.budget.free_bytes() / 2;
    const Trimming trimming = may_trim ? trimming_for(context.sequences, methods) : no_trimming;
    if (!trimming.letters && !trimming.ends) return run_plain(methods, context);

    lcs::bound_by_letters(context);
    TrimmedRun trimmed(context, context.sequences.indices(), trimming);
    std::optional<Stopped> stop;
    try {
      run_plain(methods, trimmed.context());
    } catch (const Stopped& stopped) {
      stop = stopped;
    }
    trimmed.hand_over_result();
    if (stop) throw Stopped{stop->reason};
  });
  // The system has refused memory before anything was proved.
  if (result.upper_bound == unbounded) throw std::bad_alloc();
  return result;
}

}  // namespace lcsdd::internal
