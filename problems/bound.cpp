#include <lcsdd/problems/bound.hpp>

#include <lcsdd/mdd/budget.hpp>
#include <lcsdd/mdd/machine.hpp>
#include <lcsdd/problems/lcs/ladder.hpp>
#include <lcsdd/problems/lcs/relaxed.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/ledger.hpp>

#include <tbb/task_arena.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace lcsdd {
namespace {

using internal::Budget;
using internal::Ledger;
using internal::Sequences;

constexpr double no_deadline = std::numeric_limits<double>::infinity();

void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

void validate(const Instance& instance, const BoundOptions& options) {
  require(!instance.strings.empty(), "the instance has no string");
  for (const auto& string : instance.strings) {
    require(string.size() < internal::unbounded, "a string has 2^31 - 1 symbols or more");
    require(string.empty() || std::ranges::max(string) < instance.alphabet.size(),
            "a string has a symbol that is not in the alphabet");
  }
  require(options.width != 0, "width must be at least 1");
  require(options.open_limit != 0, "open_limit must be at least 1");
  require(options.patience != 0, "patience must be at least 1");
  require(options.subset_size.value_or(2) >= 2, "subset_size must be at least 2");
  require(options.limits.seconds.value_or(0) >= 0, "seconds must be a number, and not negative");
  require(options.limits.threads.value_or(1) >= 1, "threads must be at least 1");
}

std::size_t bytes_of(const Instance& instance) {
  // A string also has a name, and an entry in some lists that no budget counts.
  constexpr std::size_t per_string = 256;
  constexpr std::size_t per_letter = 64;
  std::size_t bytes = instance.alphabet.size() * per_letter;
  for (const auto& string : instance.strings) bytes += string.size() * sizeof(Symbol) + per_string;
  return bytes;
}

/// The time for measuring pairs: all of it when they are the method, and else a small share.
double seconds_for_pairs(const BoundOptions& options, const Budget& budget) {
  if (options.method == BoundMethod::root || options.subset_size == 2) return no_deadline;
  return std::min(budget.remaining_seconds() / 10, 5.0);
}

void run_method(const Sequences& sequences, const BoundOptions& options, Budget& budget,
                Ledger& ledger) {
  const auto pairs =
      internal::lcs::bound_root(sequences, seconds_for_pairs(options, budget), budget, ledger);
  switch (options.method) {
    case BoundMethod::root:
      break;
    case BoundMethod::top_down:
    case BoundMethod::astar:
      internal::lcs::bound_by_relaxed_diagram(sequences, options, budget, ledger);
      break;
    case BoundMethod::automatic:
    case BoundMethod::projection:
      internal::lcs::climb_ladder(sequences, pairs.shortest, options, budget, ledger);
      // With no rung to show, the remaining pairs are the best use of the time.
      if (!pairs.all_measured && !ledger.result.diagram_bound && !ledger.is_tight()) {
        internal::lcs::bound_root(sequences, no_deadline, budget, ledger);
      }
      break;
  }
}

}  // namespace

Result bound(const Instance& instance, const BoundOptions& options) {
  validate(instance, options);
  Budget budget(options.limits, bytes_of(instance));
  Ledger ledger(budget, options.on_progress);
  try {
    tbb::task_arena(budget.threads()).execute([&] {
      run_method({instance.strings, instance.alphabet.size()}, options, budget, ledger);
    });
  } catch (const internal::Stopped& stop) {
    ledger.result.stopped_by = stop.reason;
  }
  ledger.result.tight = ledger.is_tight();
  ledger.result.seconds = budget.elapsed_seconds();
  ledger.result.peak_memory_bytes = internal::peak_resident_bytes();
  return std::move(ledger.result);
}

}  // namespace lcsdd
