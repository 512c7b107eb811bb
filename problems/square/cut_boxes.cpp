#include <lcsdd/problems/square/cut_boxes.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/constrained/model.hpp>
#include <lcsdd/problems/square/halves.hpp>
#include <lcsdd/problems/variants/proofs.hpp>

#include <numeric>
#include <queue>

namespace lcsdd::internal::variants {
namespace {

constexpr const char* from_boxes = "boxes of cuts";

struct CutBox {
  /// On the half of a square.
  Value bound;
  Buffer<CutRange> ranges;

  bool operator<(const CutBox& other) const { return bound < other.bound; }
};

/// The LCS of the pieces, or nothing if its square would be no longer than the best.
Word relaxed_half(Context& context, const CutBox& box) {
  const Halves pieces(context.sequences, box.ranges, context.budget);
  const ConstrainedModel model(pieces.view(), {}, context.budget);
  Word half;
  Incumbent incumbent(context.lower_bound() / 2, box.bound,
                      {.on_solution = [&](Word word, Value /*value*/) { half = std::move(word); },
                       .on_bound = [](Value /*bound*/) {}});
  const ScopeExit count_nodes([&] { context.nodes += incumbent.nodes; });
  close_gap(model, incumbent, context.budget);
  return half;
}

/// Solves a box, or adds the two that replace it.
template <class Add>
void examine(Context& context, CutBox box, Add add) {
  const Word half = relaxed_half(context, box);
  if (half.empty()) return;
  const std::vector<CutRange> fitting = cuts_around(half, context.sequences);
  const auto worst = std::ranges::max_element(
      fitting, {}, [](CutRange range) { return std::int64_t{range.low} - range.high; });
  if (worst->low <= worst->high) return context.submit(square_of(half), from_boxes);
  box.bound = std::min(box.bound, static_cast<Value>(half.size()));
  CutBox later = box;
  const Cell split = std::midpoint(worst->high, worst->low);
  box.ranges[worst - fitting.begin()].high = split;
  later.ranges[worst - fitting.begin()].low = split + 1;
  add(std::move(box));
  add(std::move(later));
}

/// The code has each range's two ends.
CutBox box_of(const Piece& piece, const Context& context) {
  const std::vector<CutRange> whole = cuts_around({}, context.sequences);
  require_of_piece(piece.code.empty() || piece.code.size() == 2 * whole.size());
  CutBox box{std::min(piece.bound, context.upper_bound()) / 2,
             {whole.begin(), whole.end(), context.budget}};
  for (std::size_t string = 0; string < whole.size() && !piece.code.empty(); ++string) {
    const Cell high = std::min(piece.code[2 * string + 1], whole[string].high);
    box.ranges[string] = {std::min(piece.code[2 * string], high), high};
  }
  return box;
}

Piece piece_of(const CutBox& box) {
  Piece piece{2 * box.bound};
  for (const auto [low, high] : box.ranges) piece.code.insert(piece.code.end(), {low, high});
  return piece;
}

}  // namespace

void search_cut_boxes(Context& context) {
  std::priority_queue<CutBox, Buffer<CutBox>> boxes({}, Buffer<CutBox>(context.budget));
  boxes.push(box_of({}, context));
  while (!boxes.empty() && 2 * boxes.top().bound > context.lower_bound()) {
    context.prove(2 * boxes.top().bound, from_boxes);
    CutBox box = boxes.top();
    boxes.pop();
    examine(context, std::move(box), [&](CutBox part) { boxes.push(std::move(part)); });
  }
  context.prove(context.lower_bound(), from_boxes);
}

Pieces settle_cut_boxes(Context& context, Pieces pieces, double seconds) {
  const double end = context.budget.elapsed_seconds() + seconds;
  Pieces parts;
  do {
    CutBox box = box_of(pieces.back(), context);
    pieces.pop_back();
    if (2 * box.bound <= context.lower_bound()) continue;
    examine(context, std::move(box), [&](const CutBox& part) { parts.push_back(piece_of(part)); });
  } while (!pieces.empty() && context.budget.elapsed_seconds() < end);
  pieces.insert(pieces.end(), parts.begin(), parts.end());
  return pieces;
}

}  // namespace lcsdd::internal::variants
