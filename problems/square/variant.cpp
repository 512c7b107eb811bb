#include <lcsdd/problems/square/variant.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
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

  [[nodiscard]] Proof proof() const override {
    // The search over ranges of cuts has a dimension for each string, so it suits only a few.
    constexpr std::size_t max_strings = 3;
    return exact_.strings() <= max_strings ? cut_range_proof : Proof();
  }

  [[nodiscard]] std::unique_ptr<ResumableSearch> make_search(const ProofSettings& /*settings*/,
                                                             RunContext& context) const override {
    return make_cut_range_search(context);
  }

  void run_own_method(const SolveOptions& options, RunContext& context) const override {
    constexpr std::size_t usual_width = 100;
    if (options.method == SolveMethod::local_search) return search_cuts_at_random(context);
    search_cuts_by_neighbourhoods(context, options.width.value_or(usual_width));
  }

 private:
  SquareTables tables_;
  SquareModel exact_;
  SquareModel narrow_;
};

}  // namespace

const VariantKind square_kind{.make = [](RunContext& context) -> std::unique_ptr<Variant> {
                                return std::make_unique<SquareVariant>(context.sequences,
                                                                       context.budget);
                              },
                              .first_solution =
                                  [](const RunContext& context) {
                                    return square_of(half_of(longest_run(context.sequences)));
                                  }};

}  // namespace lcsdd::internal::variants
