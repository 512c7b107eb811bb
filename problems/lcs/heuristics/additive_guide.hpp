// A guide whose score is a sum over the strings, of a score for the position in each.
//
// Before each layer it builds a table with a row for each position that the layer occupies: the
// score after each letter. Adding one row per string then rates all of a node's children at once.
#pragma once

#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/common/string_model.hpp>
#include <lcsdd/problems/lcs/heuristics/scores.hpp>
#include <lcsdd/search/guide.hpp>

#include <boost/container/small_vector.hpp>

#include <limits>
#include <utility>
#include <vector>

namespace lcsdd::internal::lcs {

template <class Cell, class Scores>
class AdditiveGuide : public Guide<StringModel<Cell>> {
 public:
  using Positions = std::span<const Cell>;

  /// @param least_weight the lowest of the strings' scores is added once more, with this weight.
  AdditiveGuide(const StringModel<Cell>& model, const Sequences& sequences, Scores scores,
                Budget& budget, float least_weight = 0)
      : model_(model),
        sequences_(sequences),
        scores_(std::move(scores)),
        least_weight_(least_weight),
        table_(padded(sequences.letters), budget),
        offsets_(sequences.size()) {
    for (const Sequence string : sequences.strings)
      ends_.push_back(static_cast<Cell>(string.size()));
  }

  /// Offers no move beyond these positions from now on.
  void end_at(Positions ends) { std::copy_n(ends.begin(), ends_.size(), ends_.begin()); }

  void prepare(const Layer<Cell>& layer, Positions best) final {
    enclose(layer.states);
    best_.assign(best.begin(), best.begin() + ends_.size());
    LayerSketch sketch{.best = best_, .shortest_rest = nowhere<Cell>};
    std::uint32_t rows = 0;
    for (std::size_t string = 0; string < offsets_.size(); ++string) {
      offsets_[string] = rows - low_[string];
      rows += high_[string] - low_[string] + 1;
      sketch.shortest_rest =
          std::min<std::size_t>(sketch.shortest_rest, ends_[string] - high_[string]);
    }
    scores_.adapt(sketch);
    table_.clear();
    table_.resize(rows);
    for_each_index(offsets_.size(), rows * table_.row_size() > 1 << 16,
                   [&](std::size_t string) { fill_rows(string); });
  }

  void rate(ScoringContext<Cell>& node) const final {
    using boost::container::default_init;
    PerString rows(offsets_.size(), default_init);
    std::transform(offsets_.data(), offsets_.data() + rows.size(), node.state.data(), rows.data(),
                   std::plus());
    boost::container::small_vector<float, 256> sums(table_.row_size(), default_init);
    const FloatRows scores{table_.data(), table_.row_size(), {rows.data(), rows.size()}};
    kernels_.sum_columns(scores, sums.size(), sums.data());
    if (least_weight_ > 0) kernels_.add_least(scores, sums.size(), least_weight_, sums.data());
    bool can_move = false;
    for (Symbol letter = 0; letter < sequences_.letters; ++letter) {
      can_move |= sums[letter] != impossible;
      node.offer(letter, sums[letter]);
    }
    if (!can_move) node.next.end = Move{};
  }

  [[nodiscard]] bool rescores() const final { return scores_are_an_estimate; }

  [[nodiscard]] float rescore(Positions state) const final {
    if constexpr (scores_are_an_estimate) {
      PerString rests(ends_.size(), boost::container::default_init);
      std::transform(ends_.begin(), ends_.end(), state.data(), rests.data(), std::minus());
      return scores_.exactly({rests.data(), rests.size()});
    }
    return 0;
  }

 private:
  static constexpr bool scores_are_an_estimate = requires { &Scores::exactly; };
  static constexpr float impossible = -std::numeric_limits<float>::infinity();

  void enclose(const Rows<Cell>& states) {
    low_.assign(states[0].begin(), states[0].end());
    high_ = low_;
    kernels().rows<Cell>().widen(low_.data(), high_.data(), states.data(), states.size(),
                                 states.row_size());
  }

  /// Each row differs from the next in one letter.
  void fill_rows(std::size_t string) {
    const auto score = [&](std::size_t position) {
      return scores_(string, position, ends_[string] - position);
    };
    const std::size_t columns = table_.row_size();
    float* row = table_[static_cast<std::uint32_t>(offsets_[string] + high_[string])].data();
    std::fill_n(row, columns, impossible);
    for (Symbol letter = 0; letter < sequences_.letters; ++letter) {
      const Cell next = model_.step(string, high_[string], letter);
      if (next <= ends_[string]) row[letter] = score(next);
    }
    const Sequence symbols = sequences_[string];
    for (std::size_t position = high_[string]; position > low_[string]; --position) {
      row -= columns;
      for (std::size_t block = 0; block < columns; block += row_block) {
        std::copy_n(row + columns + block, row_block, row + block);
      }
      row[symbols[position - 1]] = score(position);
    }
  }

  const GuideKernels& kernels_ = guide_kernels();
  const StringModel<Cell>& model_;
  Sequences sequences_;
  Scores scores_;
  float least_weight_;
  std::vector<Cell> ends_;
  std::vector<Cell> low_;
  std::vector<Cell> high_;
  std::vector<std::uint32_t> best_;
  Rows<float> table_;
  /// For each string, a position's row in `table_` less the position, modulo 2^32.
  std::vector<std::uint32_t> offsets_;
};

}  // namespace lcsdd::internal::lcs
