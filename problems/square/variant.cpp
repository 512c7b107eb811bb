#include <lcsdd/problems/square/variant.hpp>

#include <lcsdd/problems/square/cut_boxes.hpp>
#include <lcsdd/problems/square/model.hpp>

#include <cmath>

namespace lcsdd::internal::variants {
namespace {

/// A few cuts around the middle of each string. Second copies that start close together soon meet,
/// so the cuts between add little.
std::vector<Cuts> middle_cuts(const Sequences& sequences) {
  constexpr Cell on_each_side = 4;
  std::vector<Cuts> cuts;
  for (const Sequence string : sequences.strings) {
    const auto middle = static_cast<Cell>(string.size() / 2);
    const auto spacing = static_cast<Cell>(1 + std::sqrt(string.size()) / 5);
    const Cell side = std::min(on_each_side, middle / spacing);
    cuts.push_back({.first = middle - side * spacing, .spacing = spacing, .count = 2 * side + 1});
  }
  return cuts;
}

class SquareVariant final : public Variant {
 public:
  SquareVariant(const Sequences& sequences, Budget& budget)
      : tables_(sequences, budget),
        exact_(tables_, all_cuts(sequences)),
        narrow_(tables_, middle_cuts(sequences)) {}

  [[nodiscard]] const Model& model() const override { return exact_; }
  [[nodiscard]] const Model& beam_model() const override { return narrow_; }

  [[nodiscard]] Tactics tactics(Context& context, Focus /*focus*/) const override {
    constexpr std::size_t max_strings_for_boxes = 3;
    Tactics tactics = plain_tactics(context, exact_);
    tactics.improve = plain_tactics(context, narrow_).improve;
    if (exact_.strings() <= max_strings_for_boxes) {
      tactics.prove = [&context] { search_cut_boxes(context); };
      const Settle settle = [&context](const Claim& /*claim*/, Pieces pieces, double seconds) {
        return settle_cut_boxes(context, std::move(pieces), seconds);
      };
      tactics.division = {ClaimKind::cut_boxes, [settle] { return Settle(settle); }};
    }
    return tactics;
  }

 private:
  SquareTables tables_;
  SquareModel exact_;
  SquareModel narrow_;
};

}  // namespace

std::unique_ptr<Variant> make_square(Context& context) {
  return std::make_unique<SquareVariant>(context.sequences, context.budget);
}

}  // namespace lcsdd::internal::variants
