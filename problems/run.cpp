#include <lcsdd/problems/run.hpp>

#include <lcsdd/mdd/machine.hpp>
#include <lcsdd/problems/rules.hpp>

#include <tbb/task_arena.h>

#include <algorithm>
#include <stdexcept>

namespace lcsdd::internal {
namespace {

void validate(const Instance& instance, const Limits& limits) {
  require(!instance.strings.empty(), "the instance has no string");
  for (const auto& string : instance.strings) {
    require(string.size() < unbounded, "a string has 2^31 - 1 symbols or more");
    require(string.empty() || std::ranges::max(string) < instance.alphabet.size(),
            "a string has a symbol that is not in the alphabet");
  }
  require_well_formed(instance);
  require(limits.seconds.value_or(0) >= 0, "seconds must be a number, and not negative");
  require(limits.threads.value_or(1) >= 1, "threads must be at least 1");
}

std::size_t bytes_of(const Instance& instance) {
  // A string also has a name, and an entry in some lists that no budget counts.
  constexpr std::size_t per_string = 256;
  constexpr std::size_t per_letter = 64;
  std::size_t bytes = instance.alphabet.size() * per_letter;
  for (const auto& string : instance.strings) bytes += string.size() * sizeof(Symbol) + per_string;
  return bytes;
}

}  // namespace

void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

Result run_within(const Instance& instance, const Limits& limits,
                  const ProgressCallback& on_progress, const Method& method) {
  validate(instance, limits);
  Budget budget(limits, bytes_of(instance));
  Ledger ledger(budget, on_progress);
  try {
    tbb::task_arena(budget.threads()).execute([&] {
      if (const std::optional<std::size_t> string = string_without_pattern(instance)) {
        ledger.result.infeasible = true;
        return ledger.prove_at_root(0, "a string that lacks the pattern", {*string});
      }
      method({instance.strings, instance.alphabet.size()}, budget, ledger);
    });
  } catch (const Stopped& stop) {
    ledger.result.stopped_by = stop.reason;
  }
  ledger.result.tight = ledger.is_tight();
  ledger.result.seconds = budget.elapsed_seconds();
  ledger.result.peak_memory_bytes = peak_resident_bytes();
  return std::move(ledger.result);
}

}  // namespace lcsdd::internal
