#include <lcsdd/problems/square/variant.hpp>

#include <lcsdd/problems/square/model.hpp>
#include <lcsdd/search/model_expander.hpp>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

namespace lcsdd::internal::variants {
namespace {

struct CutRanges {
  Value bound;
  std::vector<CutRange> ranges;

  [[nodiscard]] std::size_t bytes() const { return ranges.size() * sizeof(CutRange); }
};

/// It has one worker, since the search within a subproblem uses all threads.
class CutRangeSearch final : public BranchAndBound<CutRanges> {
 public:
  explicit CutRangeSearch(RunContext& context)
      : BranchAndBound(Reporter(context.incumbent), 1, context.budget.free_bytes() / 4,
                       context.budget),
        context_(context) {}

 private:
  void branch(CutRanges& box, Task& task) override {
    const Word half = relaxed_half(box);
    if (half.empty()) return;
    const std::vector<CutRange> fitting = cuts_around(half, context_.sequences);
    const auto worst = std::ranges::max_element(
        fitting, {}, [](CutRange range) { return std::int64_t{range.low} - range.high; });
    if (worst->low <= worst->high) return context_.offer(square_of(half), cut_range_proof.source);

    CutRanges earlier{std::min(box.bound, 2 * static_cast<Value>(half.size())), box.ranges};
    CutRanges later = earlier;
    const Cell split = std::midpoint(worst->high, worst->low);
    earlier.ranges[worst - fitting.begin()].high = split;
    later.ranges[worst - fitting.begin()].low = split + 1;
    task.push(std::move(earlier));
    task.push(std::move(later));
  }

  /// The LCS of the overlapping halves, or nothing if its square would not beat the incumbent.
  [[nodiscard]] Word relaxed_half(const CutRanges& box) const {
    const Halves halves(context_.sequences, box.ranges, budget());
    const SharedTables tables = telling_tables_of(halves.view(), budget());
    const StringModel<Cell> model = tables->model();
    Incumbent half({.value = reporter().value() / 2, .upper_bound = box.bound / 2});
    run_to_end(*make_split_search(model, {}, Reporter(half), budget()));
    return half.solution().symbols;
  }

  /// The code has each range's two ends.
  void unpack_each(const PackedSubproblems& subproblems, const Sink& add) override {
    for (const PackedSubproblem& packed : subproblems) add(unpack_one(packed), packed);
  }

  [[nodiscard]] CutRanges unpack_one(const PackedSubproblem& packed) const {
    CutRanges box{std::min(packed.bound, reporter().bound()), cuts_around({}, context_.sequences)};
    require_of_subproblem(packed.code.empty() || packed.code.size() == 2 * box.ranges.size());
    for (std::size_t i = 0; i < packed.code.size() / 2; ++i) {
      const Cell high = std::min(packed.code[2 * i + 1], box.ranges[i].high);
      box.ranges[i] = {std::min(packed.code[2 * i], high), high};
    }
    return box;
  }

  [[nodiscard]] std::vector<std::uint32_t> pack_one(const CutRanges& box) const override {
    std::vector<std::uint32_t> code;
    for (const auto [low, high] : box.ranges) {
      code.push_back(low);
      code.push_back(high);
    }
    return code;
  }

  RunContext& context_;
};

}  // namespace

std::unique_ptr<ResumableSearch> make_cut_range_search(RunContext& context) {
  return std::make_unique<CutRangeSearch>(context);
}

}  // namespace lcsdd::internal::variants
