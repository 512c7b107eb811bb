#include <lcsdd/problems/common/run.hpp>

#include <lcsdd/mdd/support/machine.hpp>
#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/common/solution.hpp>
#include <lcsdd/problems/team/team.hpp>

#include <tbb/task_arena.h>

#include <algorithm>
#include <new>
#include <stdexcept>

namespace lcsdd::internal {
namespace {

/// The best solution is held a few times over.
std::size_t bytes_of_solutions(const Instance& instance) {
  constexpr std::size_t per_symbol = 3 * sizeof(Symbol);
  return per_symbol * length_range(instance).shortest;
}

}  // namespace

std::size_t bytes_of(const Instance& instance) {
  // Strings and letters also have entries in some lists that no budget counts.
  constexpr std::size_t per_string = 256;
  constexpr std::size_t per_letter = 64;
  std::size_t bytes = instance.pattern.size() * sizeof(Symbol);
  for (const auto& string : instance.strings) bytes += string.capacity() * sizeof(Symbol);
  for (const std::string& name : instance.names) bytes += name.size();
  for (const std::string& letter : instance.alphabet) bytes += letter.size() + per_letter;
  for (const auto& arcs : instance.arcs) bytes += arcs.size() * sizeof(BasePair);
  return bytes + instance.strings.size() * per_string;
}

void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

void require_instance(const Instance& instance) {
  require(!instance.strings.empty(), "the instance has no string");
  for (const auto& string : instance.strings) {
    require(string.size() < unbounded, "a string has 2^31 - 1 symbols or more");
    require(string.empty() || std::ranges::max(string) < instance.alphabet.size(),
            "a string has a symbol that is not in the alphabet");
  }
  require_well_formed(instance);
}

void require_limits(const Limits& limits) {
  require(limits.seconds.value_or(0) >= 0, "seconds must be a number, and not negative");
  require(limits.threads.value_or(1) >= 1, "threads must be at least 1");
}

Result run_within(const Instance& instance, const Limits& limits,
                  const ProgressCallback& on_progress, const Method& method,
                  const Setting& setting) {
  require_instance(instance);
  require_limits(limits);
  Budget budget(limits, bytes_of(instance) + bytes_of_solutions(instance));
  Ledger ledger(budget, on_progress);
  try {
    tbb::task_arena(budget.threads()).execute([&] {
      if (const std::optional<std::size_t> string = string_without_pattern(instance)) {
        ledger.result.infeasible = true;
        return ledger.prove_at_root(0, "a string that lacks the pattern", {*string});
      }
      if ((ledger.team = setting.team)) ledger.board = &ledger.team->board();
      if (setting.prepare) setting.prepare(budget, ledger);
      method({instance.strings, instance.alphabet.size()}, budget, ledger);
    });
  } catch (const Stopped& stop) {
    ledger.result.stopped_by = stop.reason;
  } catch (const std::bad_alloc&) {
    // The system allows less than the limit does. What was proved stands, if anything was.
    if (ledger.upper_bound() == unbounded) throw;
    ledger.result.stopped_by = StopReason::memory;
  }
  if (setting.team) setting.team->finish(ledger.result);
  ledger.catch_up();
  ledger.result.tight = ledger.is_tight();
  ledger.result.seconds = budget.elapsed_seconds();
  ledger.result.peak_memory_bytes = peak_resident_bytes();
  return std::move(ledger.result);
}

}  // namespace lcsdd::internal
