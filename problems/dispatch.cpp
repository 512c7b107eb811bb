#include <lcsdd/problems/dispatch.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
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

/// The letters worth keeping, if dropping the others halves large tables.
std::optional<Word> letters_to_keep(const Sequences& sequences) {
  constexpr std::size_t few_letters = 256;
  constexpr std::size_t small_bytes = 4 << 20;
  if (sequences.letters <= few_letters || table_bytes_of(sequences) <= small_bytes) return {};
  Word shared = shared_letters(sequences);
  if (2 * shared.size() > sequences.letters) return {};
  return shared;
}

Instance with_only(const Word& letters, const Sequences& sequences) {
  std::vector<Symbol> numbers(sequences.letters, no_symbol);
  for (Symbol number = 0; number < letters.size(); ++number) numbers[letters[number]] = number;
  Instance narrowed{.alphabet = std::vector<std::string>(letters.size())};
  for (const Sequence string : sequences.strings) {
    Word& kept = narrowed.strings.emplace_back();
    for (const Symbol letter : string) {
      if (numbers[letter] != no_symbol) kept.push_back(numbers[letter]);
    }
  }
  return narrowed;
}

void translate_back(const Word& letters, Result& result) {
  const auto translate = [&](Word& word) {
    for (Symbol& symbol : word) symbol = letters[symbol];
  };
  if (result.solution) translate(*result.solution);
  if (result.optima) std::ranges::for_each(result.optima->solutions, translate);
  // The witness does not hold for the original strings, whose dropped letters may lengthen its LCS.
  result.witness.clear();
}

void run_plain(const Methods& methods, RunContext& context) {
  if (methods.needs_tables(context.sequences, context.budget) &&
      !tables_fit(context.sequences, context.budget)) {
    return methods.variant(variant_kind(Problem::lcs), context);
  }
  methods.plain(context);
}

}  // namespace

Result dispatch(const Instance& instance, const RunSettings& settings, const Methods& methods) {
  std::optional<Word> kept;
  Result result = run_within(instance, settings, [&](RunContext& context) {
    if (methods.prepare) methods.prepare(context);
    if (instance.problem != Problem::lcs) {
      return methods.variant(variant_kind(instance.problem), context);
    }
    const std::size_t copy_bytes = 2 * context.sequences.symbols() * sizeof(Symbol);
    // Solutions that are known, saved or shared use the instance's own numbering of letters.
    const bool is_fresh = context.coordinator.is_alone() && context.lower_bound() == 0;
    if (methods.may_drop_letters && is_fresh && copy_bytes < context.budget.free_bytes() / 2) {
      kept = letters_to_keep(context.sequences);
    }
    if (!kept) return run_plain(methods, context);

    const Reservation held(copy_bytes, context.budget);
    const Instance narrowed = with_only(*kept, context.sequences);
    RunContext inner(narrowed, context.budget, context.incumbent, context.coordinator,
                     settings.seed);
    inner.seeks_solutions = context.seeks_solutions;
    const ScopeExit pass_on([&] { context.result = std::move(inner.result); });
    run_plain(methods, inner);
  });
  // The system has refused memory before anything was proved.
  if (result.upper_bound == unbounded) throw std::bad_alloc();
  if (kept) translate_back(*kept, result);
  return result;
}

}  // namespace lcsdd::internal
