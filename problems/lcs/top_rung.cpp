#include <lcsdd/problems/lcs/top_rung.hpp>

#include <lcsdd/problems/lcs/batches.hpp>
#include <lcsdd/problems/lcs/fixed_rung.hpp>
#include <lcsdd/problems/lcs/submit.hpp>

namespace lcsdd::internal::lcs {
namespace {

constexpr const char* from_batches = "all strings in batches";

/// Narrows the batches as long as the memory runs out, and they are not already too many.
RungResult compile_in_batches(const Sequences& sequences, Value target,
                              const TopRungOptions& options, Budget& budget, Ledger& ledger) {
  const FixedRung rung(sequences, target, budget, ledger.result.nodes);
  const double widest = widest_rung_layer(sequences.size(), sequences.letters, budget);
  for (std::size_t width = options.width.value_or(widest); width >= 1; width = 2 * width / 3) {
    LayerWindow window(options.window_bytes.value_or(budget.free_bytes() / 8), budget);
    RungResult result;
    try {
      if (!budget.attempt([&] { result = rung.compile(window, width); })) return result;
    } catch (const TooManyBatches&) {
      break;
    }
  }
  throw Stopped{StopReason::memory};
}

}  // namespace

void solve_top_rung(const Sequences& sequences, const TopRungOptions& options, Budget& budget,
                    Ledger& ledger) {
  const auto known = static_cast<Value>(ledger.result.solution->size());
  const Value target = std::max(known + 1, ledger.lower_bound());
  RungResult rung = compile_in_batches(sequences, target, options, budget, ledger);
  ledger.attain(rung.depth);
  ledger.prove(rung.upper_bound(), from_batches, sequences.indices());
  if (rung.depth <= known) return;

  const Value optimum = rung.depth;
  OwnedSequences before(sequences, Direction::forward);
  Word word;
  while (true) {
    word.insert(word.begin(), rung.ending.symbols.begin(), rung.ending.symbols.end());
    const Value missing = optimum - static_cast<Value>(word.size());
    if (missing == 0) return submit(std::move(word), from_batches, sequences, ledger);
    for (std::size_t string = 0; string < sequences.size(); ++string) {
      before.strings[string].resize(rung.ending.start[string]);
    }
    rung = compile_in_batches(before.view(), missing, options, budget, ledger);
  }
}

}  // namespace lcsdd::internal::lcs
