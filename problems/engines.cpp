#include <lcsdd/problems/engines.hpp>

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/bounds/letter_counts.hpp>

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
  // With their own letters back, a few strings may have a longer subsequence.
  result.witness.clear();
}

void run_plain(const Instance& instance, const Engines& engines, Budget& budget, Ledger& ledger) {
  const Sequences sequences{instance.strings, instance.alphabet.size()};
  const bool needs_tables = !engines.needs_tables || engines.needs_tables(sequences, budget);
  if (needs_tables && !tables_fit(sequences, budget)) {
    return engines.variant(instance, budget, ledger);
  }
  engines.plain(sequences, budget, ledger);
}

}  // namespace

Result run_engine(const Instance& instance, const Limits& limits,
                  const ProgressCallback& on_progress, const Engines& engines) {
  std::optional<Word> kept;
  const auto method = [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
    if (instance.problem != Problem::lcs) return engines.variant(instance, budget, ledger);
    const std::size_t copy_bytes = 2 * sequences.symbols() * sizeof(Symbol);
    // What is known already, and what a team shares, is in the instance's own letters.
    const bool is_alone = !ledger.team && ledger.lower_bound() == 0;
    if (engines.may_drop_letters && is_alone && copy_bytes < budget.free_bytes() / 2) {
      kept = letters_to_keep(sequences);
    }
    if (!kept) return run_plain(instance, engines, budget, ledger);
    const Reservation held(copy_bytes, budget);
    run_plain(with_only(*kept, sequences), engines, budget, ledger);
  };
  Result result = run_within(instance, limits, on_progress, method, engines.setting);
  if (kept) translate_back(*kept, result);
  return result;
}

}  // namespace lcsdd::internal
