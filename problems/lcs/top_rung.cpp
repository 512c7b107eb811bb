#include <lcsdd/problems/lcs/top_rung.hpp>

#include <lcsdd/problems/lcs/batches.hpp>
#include <lcsdd/problems/lcs/fixed_rung.hpp>
#include <lcsdd/problems/lcs/shared_rung.hpp>
#include <lcsdd/problems/lcs/submit.hpp>

namespace lcsdd::internal::lcs {
namespace {

constexpr const char* from_batches = "all strings in batches";

/// Narrows the batches as long as the memory runs out, and they are not already too many.
RungResult compile_in_batches(const Sequences& sequences, Value target,
                              const TopRungOptions& options, Budget& budget, Ledger& ledger,
                              SharedRung* shared = nullptr, const Pieces* start = nullptr) {
  const FixedRung rung(sequences, target, budget, ledger.result.nodes);
  const double widest = SharedRung::share_of_memory(ledger) *
                        widest_rung_layer(sequences.size(), sequences.letters, budget);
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

/// What is known of a word of the rung of all the strings, which are in the subset's order.
struct Retrace {
  Subset subset;
  /// The strings hold so many symbols before the start of the ending.
  Value missing;
  Ending ending;

  [[nodiscard]] Piece as_piece() const {
    Piece piece{.code = {static_cast<std::uint32_t>(missing)}};
    piece.code.insert(piece.code.end(), ending.start.begin(), ending.start.end());
    piece.code.insert(piece.code.end(), ending.symbols.begin(), ending.symbols.end());
    return piece;
  }
};

/// @param start the layers of a checkpoint that was saved meanwhile, if there are any.
void retrace(Retrace known, const Sequences& sequences, const TopRungOptions& options,
             Budget& budget, Ledger& ledger, const Pieces* start = nullptr) {
  OwnedSequences before(sequences, known.subset, Direction::forward);
  Word& word = known.ending.symbols;
  while (known.missing > 0) {
    for (std::size_t at = 0; at < before.strings.size(); ++at) {
      before.strings[at].resize(
          std::min<std::size_t>(known.ending.start[at], before.strings[at].size()));
    }
    std::optional<SharedRung> shared;
    if (ledger.team) {
      const SharedRung::Plan plan{known.missing, false, start != nullptr, known.as_piece()};
      shared.emplace(sequences, known.subset, plan, *ledger.team, budget);
    }
    const bool is_resumed = start != nullptr && !start->empty();
    const RungResult rung =
        compile_in_batches(before.view(), known.missing, options, budget, ledger,
                           shared ? &*shared : nullptr, is_resumed ? start : nullptr);
    if (std::exchange(start, nullptr)) ledger.team->note({});
    // The batch that had the word may have ended before the checkpoint.
    if (is_resumed && rung.depth < known.missing) continue;
    if (rung.depth != known.missing) throw std::logic_error("internal error: a word has no start");
    word.insert(word.begin(), rung.ending.symbols.begin(), rung.ending.symbols.end());
    known.missing -= static_cast<Value>(rung.ending.symbols.size());
    known.ending.start = rung.ending.start;
  }
  submit(std::move(word), from_batches, sequences, ledger);
}

/// Enters the word that the rung of all the strings has reached, if that is the longest yet.
void complete_solution(RungResult rung, const Subset& subset, const Sequences& sequences,
                       const TopRungOptions& options, Budget& budget, Ledger& ledger) {
  if (rung.depth <= *length_of(ledger.result.solution)) return;
  const auto missing = static_cast<Value>(rung.depth - rung.ending.symbols.size());
  retrace({subset, missing, std::move(rung.ending)}, sequences, options, budget, ledger);
}

void resume_retrace(OpenClaim open, const Subset& subset, const Sequences& sequences,
                    Budget& budget, Ledger& ledger) {
  const std::vector<std::uint32_t> code = std::move(open.pieces.front().code);
  open.pieces.erase(open.pieces.begin());
  require_of_piece(code.size() > subset.size());
  const auto word = code.begin() + 1 + std::ssize(subset);
  retrace({subset, static_cast<Value>(code[0]), {{word, code.end()}, {code.begin() + 1, word}}},
          sequences, {}, budget, ledger, &open.pieces);
}

}  // namespace

void solve_top_rung(const Sequences& sequences, const TopRungOptions& options, Budget& budget,
                    Ledger& ledger) {
  const auto known = static_cast<Value>(ledger.result.solution->size());
  const Value target = std::max(known + 1, ledger.lower_bound());
  const Subset all = sequences.indices();
  std::optional<SharedRung> shared;
  if (ledger.team) shared.emplace(sequences, all, SharedRung::Plan{target}, *ledger.team, budget);
  RungResult rung =
      compile_in_batches(sequences, target, options, budget, ledger, shared ? &*shared : nullptr);
  shared.reset();
  ledger.attain(rung.depth);
  ledger.prove(rung.upper_bound(), from_batches, all);
  complete_solution(std::move(rung), all, sequences, options, budget, ledger);
}

void resume_rung(const Sequences& sequences, Budget& budget, Ledger& ledger) {
  Team& team = *ledger.team;
  std::optional<OpenClaim> open = team.noted();
  if (!open) return;
  std::size_t numbers = 0;
  for (const Piece& piece : open->pieces) numbers += piece.code.size();
  const Reservation held(2 * numbers * sizeof(std::uint32_t), budget);
  const Subset subset(open->claim.strings.begin(), open->claim.strings.end());
  const OwnedSequences strings(sequences, subset, Direction::forward);
  require_of_piece(subset.size() >= 2 && fits_a_rung(strings.view().longest()) &&
                   !open->pieces.empty());
  if (open->claim.kind == ClaimKind::retrace) {
    return resume_retrace(std::move(*open), subset, sequences, budget, ledger);
  }
  const Value target = open->settled + 1;
  SharedRung shared(sequences, subset, {.target = target, .is_resumed = true}, team, budget);
  const bool is_top = subset.size() == sequences.size();
  RungResult rung = compile_in_batches(strings.view(), target,
                                       {.window_bytes = is_top ? std::nullopt : std::optional(0)},
                                       budget, ledger, &shared, &open->pieces);
  ledger.prove(rung.upper_bound(), "the checkpoint's rung", subset);
  team.finish_rung(subset);
  team.note({});
  team.release();
  if (!is_top) return;
  ledger.attain(rung.depth);
  // A shorter word is no optimum, and not worth a search.
  if (rung.depth >= target)
    complete_solution(std::move(rung), subset, sequences, {}, budget, ledger);
}

}  // namespace lcsdd::internal::lcs
