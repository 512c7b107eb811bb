// The labels of a leader diagram.
//
// A known solution puts all the strings on one scale. Embed it in a string as late as possible: the
// *progress* of a position is the number of the solution's symbols that no longer fit after it. The
// positions of all the strings are numbered by ascending progress, and a state's *label* is the
// highest number among its positions. The string that has that position is the state's *leader*.
//
// Labels only decide which nodes merge, so a poor solution makes a bound weaker, never wrong.
#pragma once

#include <lcsdd/bounds/kernels/leader_kernels.hpp>
#include <lcsdd/bounds/sequences.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace lcsdd::internal::lcs {

class LeaderLabels {
 public:
  /// What a label stands for: a position in this string, just past this letter.
  struct Meaning {
    std::uint32_t leader;
    Symbol letter;
  };

  /// @param solution a common subsequence, which may be empty.
  /// @param has_table whether to build the `table`, which takes 4 bytes for each position and
  /// letter.
  LeaderLabels(const Sequences& sequences, Sequence solution, bool has_table, Budget& budget);

  [[nodiscard]] Label size() const { return static_cast<Label>(meanings_.size()); }
  [[nodiscard]] Meaning meaning(Label label) const { return meanings_[label]; }

  template <class Cell>
  [[nodiscard]] Label label_of(const Cell* state) const {
    return highest(labels_, state);
  }

  /// The progress of the string that has most.
  template <class Cell>
  [[nodiscard]] Value progress_of(const Cell* state) const {
    return highest(progress_, state);
  }

  [[nodiscard]] bool has_table() const { return !after_.empty(); }
  [[nodiscard]] LabelTable table() const { return {after_, columns_}; }

  /// The most memory that the labels take for these strings.
  static std::size_t bytes(const Sequences& sequences, bool has_table);

 private:
  template <class T, class Cell>
  T highest(const std::vector<Buffer<T>>& by_position, const Cell* state) const {
    T most = 0;
    for (std::size_t string = 0; string < by_position.size(); ++string) {
      most = std::max(most, by_position[string][state[string]]);
    }
    return most;
  }

  void number_positions(const Sequences& sequences, std::size_t ticks);
  void build_table(const Sequences& sequences);

  Budget& budget_;
  // By string and position.
  std::vector<Buffer<Value>> progress_;
  std::vector<Buffer<Label>> labels_;
  Buffer<Meaning> meanings_;
  std::size_t columns_;
  std::vector<Buffer<Label>> tables_;
  std::vector<const Label*> after_;
};

}  // namespace lcsdd::internal::lcs
