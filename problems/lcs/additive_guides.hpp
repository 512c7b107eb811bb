// Guides whose promise is a sum over the strings, of a score for the position in each.
//
// Before a layer they table, for each position that it occupies, the score after each letter. One
// row addition per string then rates all of a node's children, and no child's state is needed.
#pragma once

#include <lcsdd/bounds/chances.hpp>
#include <lcsdd/bounds/suffix_chances.hpp>
#include <lcsdd/mdd/parallel.hpp>
#include <lcsdd/problems/lcs/model.hpp>
#include <lcsdd/search/guide.hpp>

#include <boost/container/small_vector.hpp>

#include <cmath>
#include <limits>
#include <vector>

namespace lcsdd::internal::lcs {

template <class Cell>
class AdditiveGuide : public Guide<Model<Cell>> {
 public:
  using Positions = std::span<const Cell>;

  /// @param least_weight adds so many times the lowest score to the sum.
  AdditiveGuide(const Model<Cell>& model, const Sequences& sequences, Budget& budget,
                float least_weight = 0)
      : model_(model),
        sequences_(sequences),
        budget_(budget),
        least_weight_(least_weight),
        table_(padded(sequences.letters), budget),
        offsets_(sequences.size()) {
    for (const Sequence string : sequences.strings) ends_.push_back(static_cast<Cell>(string.size()));
  }

  /// Offers no move beyond these positions from now on.
  void end_at(Positions ends) { std::copy_n(ends.begin(), ends_.size(), ends_.begin()); }

  void prepare(const Layer<Cell>& layer, Positions best) final {
    enclose(layer.states);
    adapt(best);
    std::uint32_t rows = 0;
    for (std::size_t string = 0; string < offsets_.size(); ++string) {
      offsets_[string] = rows - low_[string];
      rows += high_[string] - low_[string] + 1;
    }
    table_.clear();
    table_.resize(rows);
    for_each_index(offsets_.size(), rows * table_.row_size() > 1 << 16,
                   [&](std::size_t string) { fill_rows(string); });
  }

  void rate(Prospect<Cell>& node) const final {
    using boost::container::default_init;
    boost::container::small_vector<std::uint32_t, 512> rows(offsets_.size(), default_init);
    std::transform(offsets_.data(), offsets_.data() + rows.size(), node.state.data(), rows.data(), std::plus());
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

 protected:
  /// Called before each layer's `scores`.
  virtual void adapt(Positions /*best*/) {}
  /// The score of each position in a string, up to its end.
  [[nodiscard]] virtual const float* scores(std::size_t string) const = 0;

  [[nodiscard]] std::size_t strings() const { return ends_.size(); }
  [[nodiscard]] std::size_t end_of(std::size_t string) const { return ends_[string]; }

  /// About the fewest symbols that any child of the layer leaves of any string.
  [[nodiscard]] std::size_t shortest_rest() const {
    std::size_t shortest = nowhere<Cell>;
    for (std::size_t string = 0; string < strings(); ++string) {
      for (Symbol letter = 0; letter < sequences_.letters; ++letter) {
        if (model_.step(0, high_[0], letter) == nowhere<Cell>) continue;
        const Cell next = model_.step(string, high_[string], letter);
        if (next <= ends_[string]) shortest = std::min<std::size_t>(shortest, ends_[string] - next);
      }
    }
    return shortest == nowhere<Cell> ? 0 : shortest;
  }

 private:
  static constexpr float impossible = -std::numeric_limits<float>::infinity();

  void enclose(const Rows<Cell>& states) {
    low_.assign(states[0].begin(), states[0].end());
    high_ = low_;
    kernels().rows<Cell>().widen(low_.data(), high_.data(), states.data(), states.size(), states.row_size());
  }

  /// Each row differs from the next in one letter.
  void fill_rows(std::size_t string) {
    const float* score = scores(string);
    const std::size_t columns = table_.row_size();
    float* row = table_[static_cast<std::uint32_t>(offsets_[string] + high_[string])].data();
    std::fill_n(row, columns, impossible);
    for (Symbol letter = 0; letter < sequences_.letters; ++letter) {
      const Cell next = model_.step(string, high_[string], letter);
      if (next <= ends_[string]) row[letter] = score[next];
    }
    const Sequence symbols = sequences_[string];
    for (std::size_t position = high_[string]; position > low_[string]; --position) {
      row -= columns;
      for (std::size_t block = 0; block < columns; block += row_block) {
        std::copy_n(row + columns + block, row_block, row + block);
      }
      row[symbols[position - 1]] = score[position];
    }
  }

  const GuideKernels& kernels_ = guide_kernels();
  const Model<Cell>& model_;
  Sequences sequences_;
  Budget& budget_;
  float least_weight_;
  std::vector<Cell> ends_;
  std::vector<Cell> low_;
  std::vector<Cell> high_;
  Rows<float> table_;
  /// A position's row is this much on from it, modulo 2^32.
  std::vector<std::uint32_t> offsets_;
};

/// A guide whose scores depend only on the length of the rest.
template <class Cell>
class LengthGuide : public AdditiveGuide<Cell> {
 public:
  LengthGuide(const Model<Cell>& model, const Sequences& sequences, Budget& budget,
              float least_weight = 0)
      : AdditiveGuide<Cell>(model, sequences, budget, least_weight),
        longest_first_(sequences.longest() + 1, budget) {}

 protected:
  template <class Score>
  void score_rests(Score score) {
    for (std::size_t rest = 0; rest < longest_first_.size(); ++rest) {
      longest_first_.rbegin()[rest] = score(rest);
    }
  }

 private:
  [[nodiscard]] const float* scores(std::size_t string) const final {
    return &longest_first_.back() - this->end_of(string);
  }

  Buffer<float> longest_first_;
};

/// The product of the rests' lengths to the power q, times the shortest (Tabataba and Mousavi 2012).
template <class Cell>
class PowerGuide : public LengthGuide<Cell> {
 public:
  /// An infinite `power` leaves the product alone.
  PowerGuide(const Model<Cell>& model, const Sequences& sequences, double power, Budget& budget)
      : LengthGuide<Cell>(model, sequences, budget, static_cast<float>(1 / power)) {
    this->score_rests([](std::size_t rest) { return std::log(static_cast<float>(rest) + 0.5F); });
  }
};

/// The chance that a random word fits random rests (H in Mousavi and Tabataba 2012).
template <class Cell>
class ChanceGuide : public LengthGuide<Cell> {
 public:
  ChanceGuide(const Model<Cell>& model, const Sequences& sequences, std::size_t letters, Budget& budget)
      : LengthGuide<Cell>(model, sequences, budget),
        letters_(letters),
        chances_(1 / static_cast<double>(letters), sequences.longest(), sequences.longest() / letters + 1, budget) {}

 private:
  void adapt(std::span<const Cell> /*best*/) override {
    const std::size_t word = std::max<std::size_t>(1, this->shortest_rest() / letters_);
    this->score_rests([&](std::size_t rest) { return chances_.log_chance(word, rest); });
  }

  std::size_t letters_;
  Chances chances_;
};

/// The chance that a random word fits the actual rests, for the longest words of which one is
/// likely to fit the best node's.
template <class Cell>
class SuffixGuide : public AdditiveGuide<Cell> {
 public:
  SuffixGuide(const Model<Cell>& model, const Sequences& sequences, const WordModel& words, Budget& budget)
      : AdditiveGuide<Cell>(model, sequences, budget), chances_(sequences, words, budget) {}

 private:
  void adapt(std::span<const Cell> best) override {
    const auto is_likely = [&](std::size_t word) {
      double log_fitting = chances_.log_words(word);
      for (std::size_t string = 0; string < this->strings(); ++string) {
        log_fitting += chances_.log_chances(word, string)[best[string]];
      }
      return log_fitting >= 0;
    };
    while (word_ < chances_.longest_word() && is_likely(word_ + 1)) ++word_;
    while (word_ > 1 && !is_likely(word_)) --word_;
  }

  /// A child has one letter fewer to come.
  [[nodiscard]] const float* scores(std::size_t string) const override {
    return chances_.log_chances(std::max<std::size_t>(1, word_ - 1), string);
  }

  SuffixChances chances_;
  std::size_t word_ = chances_.longest_word();
};

}  // namespace lcsdd::internal::lcs
