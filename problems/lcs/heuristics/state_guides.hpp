// Guides that need each child's whole state.
#pragma once

#include <lcsdd/problems/common/string_model.hpp>
#include <lcsdd/problems/common/subsequence_probabilities.hpp>
#include <lcsdd/search/guide.hpp>

#include <cmath>
#include <optional>
#include <vector>

namespace lcsdd::internal::lcs {

/// Ranks by the model's pair tables. The inverse square of a pair's LCS length lets the shortest
/// pairs count most, and does better than logarithms or higher powers.
template <class Cell>
class PairGuide : public StateGuide<StringModel<Cell>> {
 public:
  explicit PairGuide(const StringModel<Cell>& model) : StateGuide<StringModel<Cell>>(model) {
    Value longest = 0;
    for (const PairView& pair : model.pairs()) longest = std::max(longest, pair.at(0, 0));
    for (Value rest = 0; rest <= longest; ++rest) {
      const auto length = static_cast<float>(rest + 1);
      scores_.push_back(-1 / (length * length));
    }
  }

 private:
  [[nodiscard]] float score(Value /*value*/, std::span<const Cell> state) const override {
    return kernels_.pair_score(this->model().pairs(), scores_.data(), state.data());
  }

  const RowKernels<Cell>& kernels_ = kernels().rows<Cell>();
  std::vector<float> scores_;
};

struct GmpsumOptions {
  /// The chance that two random symbols are equal.
  double match = 0;
  /// The share of the GM score (the paper's λ).
  float geometric_share = 0;
  /// An upper bound on the LCS length.
  std::size_t longest_word = 0;
};

/// The guides Psum, GM and GMPSUM of Nikolic et al. (2021).
template <class Cell>
class GmpsumGuide : public StateGuide<StringModel<Cell>> {
 public:
  GmpsumGuide(const StringModel<Cell>& model, const Sequences& sequences,
              const GmpsumOptions& options, Budget& budget)
      : StateGuide<StringModel<Cell>>(model),
        options_(options),
        log_counts_(padded(sequences.letters), budget) {
    std::uint32_t rows = 0;
    for (const Sequence string : sequences.strings) {
      lengths_.push_back(static_cast<std::uint32_t>(string.size()));
      first_rows_.push_back(std::exchange(rows, rows + lengths_.back() + 1));
    }
    if (options.geometric_share < 1)
      chances_.emplace(options.match, sequences.longest(), options.longest_word, budget);
    if (options.geometric_share == 0) return;
    log_counts_.reserve(rows);
    for (const Sequence string : sequences.strings)
      add_log_counts(string, sequences.letters, budget);
  }

  void prepare(const Layer<Cell>& /*layer*/, std::span<const Cell> best) override {
    if (chances_) guess_ = psum(best) - 1;
  }

 private:
  void add_log_counts(Sequence string, std::size_t letters, Budget& budget) {
    std::vector<float> counts(letters);
    const Rows<float> table =
        suffix_table(string, letters, budget, log_of_no_count,
                     [&](float& cell, std::size_t at) { cell = std::log(++counts[string[at]]); });
    for (std::size_t row = 0; row < table.size(); ++row) log_counts_.add(table[row]);
  }

  [[nodiscard]] float score(Value /*value*/, std::span<const Cell> state) const override {
    const float share = options_.geometric_share;
    return (share > 0 ? share * geometric_score(state) : 0) +
           (share < 1 ? (1 - share) * psum(state) : 0);
  }

  [[nodiscard]] float psum(std::span<const Cell> state) const {
    PerString rests(lengths_.size(), boost::container::default_init);
    std::transform(lengths_.begin(), lengths_.end(), state.data(), rests.data(), std::minus());
    return chances_->sum_over_words({rests.data(), rests.size()}, 0, guess_);
  }

  [[nodiscard]] float geometric_score(std::span<const Cell> state) const {
    PerString rows(lengths_.size(), boost::container::default_init);
    std::transform(first_rows_.begin(), first_rows_.end(), state.data(), rows.data(), std::plus());
    const std::size_t columns = log_counts_.row_size();
    return kernels_.geometric_score({log_counts_.data(), columns, {rows.data(), rows.size()}},
                                    columns);
  }

  const GuideKernels& kernels_ = guide_kernels();
  GmpsumOptions options_;
  std::vector<std::uint32_t> lengths_;
  std::vector<std::uint32_t> first_rows_;
  std::optional<SubsequenceProbabilities> chances_;
  Rows<float> log_counts_;
  float guess_ = 0;
};

/// What ranks a move among its siblings.
enum class Greed { least_skipped, longest_shortest_rest };

/// Ranks by the sum of each move's rank among its siblings. At width 1 it is the Best-Next
/// heuristic (Fraser 1995; Huang, Yang and Tseng 2004).
template <class Cell>
class RankGuide : public Guide<StringModel<Cell>> {
 public:
  RankGuide(const StringModel<Cell>& model, const Sequences& sequences, Greed greed)
      : model_(model), sequences_(sequences), greed_(greed) {}

  void rate(ScoringContext<Cell>& node) const override {
    model_.expand(node.state, node.next);
    offer_by_rank(node, [&](std::span<const Cell> child) { return cost(node.state, child); });
  }

 private:
  [[nodiscard]] float cost(std::span<const Cell> parent, std::span<const Cell> child) const {
    float skipped = 0;
    std::size_t shortest = nowhere<Cell>;
    for (std::size_t string = 0; string < sequences_.size(); ++string) {
      const std::size_t length = sequences_[string].size();
      skipped += static_cast<float>(child[string] - parent[string] - 1) /
                 static_cast<float>(length - parent[string]);
      shortest = std::min(shortest, length - child[string]);
    }
    return greed_ == Greed::least_skipped ? skipped : -static_cast<float>(shortest);
  }

  const StringModel<Cell>& model_;
  Sequences sequences_;
  Greed greed_;
};

}  // namespace lcsdd::internal::lcs
