#include <lcsdd/problems/lcs/top_rung.hpp>

#include <lcsdd/problems/lcs/batches.hpp>
#include <lcsdd/problems/lcs/fixed_rung.hpp>
#include <lcsdd/problems/lcs/shared_rung.hpp>
#include <lcsdd/problems/lcs/submit.hpp>
#include <lcsdd/problems/run.hpp>

namespace lcsdd::internal::lcs {
namespace {

constexpr const char* from_batches = "all strings in batches";

/// Narrows the batches as long as the memory runs out, and they are not already too many.
RungResult compile_in_batches(const Sequences& sequences, Value target,
                              const TopRungOptions& options, Budget& budget, Ledger& ledger,
                              SharedRung* shared = nullptr, const Pieces* start = nullptr) {
  const FixedRung rung(sequences, target, budget, ledger.result.nodes);
  const double widest = widest_rung_layer(sequences.size(), sequences.letters, budget);
  for (std::size_t width = options.width.value_or(widest); width >= 1; width = 2 * width / 3) {
    LayerWindow window(options.window_bytes.value_or(budget.free_bytes() / 8), budget);
    RungResult result;
    try {
      if (!budget.attempt([&] { result = rung.compile(window, width, shared, start); }))
        return result;
    } catch (const TooManyBatches&) {
      break;
    }
  }
  throw Stopped{StopReason::memory};
}

/// Enters the word that the rung of all the strings has reached, if that is the longest yet.
void complete_solution(RungResult rung, const Sequences& sequences, const TopRungOptions& options,
                       Budget& budget, Ledger& ledger) {
  if (rung.depth <= *length_of(ledger.result.solution)) return;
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

}  // namespace

void solve_top_rung(const Sequences& sequences, const TopRungOptions& options, Budget& budget,
                    Ledger& ledger) {
  const auto known = static_cast<Value>(ledger.result.solution->size());
  const Value target = std::max(known + 1, ledger.lower_bound());
  std::optional<SharedRung> shared;
  if (ledger.team)
    shared.emplace(sequences, sequences.indices(), target, true, *ledger.team, budget);
  RungResult rung =
      compile_in_batches(sequences, target, options, budget, ledger, shared ? &*shared : nullptr);
  ledger.attain(rung.depth);
  ledger.prove(rung.upper_bound(), from_batches, sequences.indices());
  complete_solution(std::move(rung), sequences, options, budget, ledger);
}

void resume_rung(const Sequences& sequences, Budget& budget, Ledger& ledger) {
  const std::optional<OpenClaim> open = ledger.team->noted();
  if (!open) return;
  const Subset subset(open->claim.strings.begin(), open->claim.strings.end());
  const OwnedSequences strings(sequences, subset, Direction::forward);
  require(subset.size() >= 2 && fits_a_rung(strings.view().longest()) && !open->pieces.empty(),
          "the checkpoint's rung does not suit the instance");
  const Value target = open->settled + 1;
  SharedRung shared(sequences, subset, target, true, *ledger.team, budget);
  std::size_t numbers = 0;
  for (const Piece& piece : open->pieces) numbers += piece.code.size();
  const Reservation held(2 * numbers * sizeof(std::uint32_t), budget);
  const bool is_top = subset.size() == sequences.size();
  RungResult rung = compile_in_batches(strings.view(), target,
                                       {.window_bytes = is_top ? std::nullopt : std::optional(0)},
                                       budget, ledger, &shared, &open->pieces);
  ledger.prove(rung.upper_bound(), "the checkpoint's rung", subset);
  if (!is_top) return;
  ledger.attain(rung.depth);
  // A shorter word is no optimum, and not worth a search.
  if (rung.depth >= target) complete_solution(std::move(rung), strings.view(), {}, budget, ledger);
}

}  // namespace lcsdd::internal::lcs
