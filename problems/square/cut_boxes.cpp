#include <lcsdd/problems/square/cut_boxes.hpp>

#include <lcsdd/mdd/at_exit.hpp>
#include <lcsdd/problems/constrained/model.hpp>
#include <lcsdd/problems/square/halves.hpp>
#include <lcsdd/problems/variants/proofs.hpp>

#include <numeric>
#include <queue>

namespace lcsdd::internal::variants {
namespace {

struct CutBox {
  /// On the half of a square.
  Value bound;
  Buffer<CutRange> ranges;

  bool operator<(const CutBox& other) const { return bound < other.bound; }
};

/// The LCS of the pieces, or nothing if its square would be no longer than the best.
Word relaxed_half(Context& context, const CutBox& box) {
  const Pieces pieces(context.sequences, box.ranges, context.budget);
  const ConstrainedModel model(pieces.view(), {}, context.budget);
  Word half;
  Incumbent incumbent(context.lower_bound() / 2, box.bound,
                      {.on_solution = [&](Word word, Value /*value*/) { half = std::move(word); },
                       .on_bound = [](Value /*bound*/) {}});
  const AtExit count_nodes([&] { context.nodes += incumbent.nodes; });
  close_gap(model, incumbent, context.budget);
  return half;
}

}  // namespace

void search_cut_boxes(Context& context) {
  const std::string source = "boxes of cuts";
  std::priority_queue<CutBox, Buffer<CutBox>> boxes({}, Buffer<CutBox>(context.budget));
  const std::vector<CutRange> whole = cuts_around({}, context.sequences);
  boxes.push({context.upper_bound() / 2, {whole.begin(), whole.end(), context.budget}});
  while (!boxes.empty() && 2 * boxes.top().bound > context.lower_bound()) {
    context.prove(2 * boxes.top().bound, source);
    CutBox box = boxes.top();
    boxes.pop();
    const Word half = relaxed_half(context, box);
    if (half.empty()) continue;
    const std::vector<CutRange> fitting = cuts_around(half, context.sequences);
    const auto worst = std::ranges::max_element(
        fitting, {}, [](CutRange range) { return std::int64_t{range.low} - range.high; });
    if (worst->low <= worst->high) {
      context.submit(square_of(half), source);
      continue;
    }
    box.bound = std::min(box.bound, static_cast<Value>(half.size()));
    CutBox later = box;
    const Cell split = std::midpoint(worst->high, worst->low);
    box.ranges[worst - fitting.begin()].high = split;
    later.ranges[worst - fitting.begin()].low = split + 1;
    boxes.push(std::move(box));
    boxes.push(std::move(later));
  }
  context.prove(context.lower_bound(), source);
}

}  // namespace lcsdd::internal::variants
