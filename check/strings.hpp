// What the checker works out from the strings alone: moves, tables of pairs, and enumeration.
#pragma once

#include "checker.hpp"
#include "layer.hpp"

namespace lcsdd::check {

/// Counts work and memory. A pass has a copy of its own, since it frees what it holds.
class Meter {
 public:
  explicit Meter(const Limits& limits) : limits_(limits) {}

  void expand_node() {
    if (++nodes_ > limits_.nodes) throw std::runtime_error("it needs more nodes than the limit");
  }

  /// For rows that will be freed. They are copied, indexed and kept in vectors that grow.
  void require_room(std::size_t cells) const { require(held_ + 6 * cells * sizeof(int)); }
  void hold(std::size_t bytes) { require(held_ += bytes); }

 private:
  void require(std::size_t bytes) const {
    if (bytes > limits_.memory_bytes)
      throw std::runtime_error("it needs more memory than the limit");
  }

  Limits limits_;
  std::uint64_t nodes_ = 0;
  std::size_t held_ = 0;
};

inline Word in_direction(Word string, bool is_forward) {
  if (!is_forward) std::ranges::reverse(string);
  return string;
}

/// Some strings in one direction. A position is the number of symbols that have been passed.
class Moves {
 public:
  Moves(const std::vector<Word>& all, const std::vector<int>& chosen, bool is_forward, int letters,
        Meter& meter)
      : letters_(letters) {
    for (const int index : chosen) {
      const Word string = in_direction(all[index], is_forward);
      meter.hold((string.size() + 1) * letters_ * sizeof(int));
      std::vector<int>& next = next_.emplace_back((string.size() + 1) * letters_, nowhere);
      for (std::size_t at = string.size(); at-- > 0;) {
        std::copy_n(&next[(at + 1) * letters_], letters_, &next[at * letters_]);
        next[at * letters_ + string[at]] = static_cast<int>(at + 1);
      }
      lengths.push_back(static_cast<int>(string.size()));
    }
  }

  /// Passes the next occurrence of the letter in each string.
  /// @returns whether each has one, and `needed` more symbols after it.
  bool step(const int* node, int letter, int* child, int needed = 0) const {
    for (std::size_t i = 0; i < next_.size(); ++i) {
      child[i] = next_[i][node[i] * letters_ + letter];
      if (child[i] > lengths[i] - needed) return false;
    }
    return true;
  }

  std::vector<int> lengths;

 private:
  std::size_t letters_;
  std::vector<std::vector<int>> next_;
};

/// What two strings can have in common at their starts, on the way to a common subsequence of
/// `target` symbols. That leaves out so many *spare* symbols of each. The method is Myers' (1986).
class PairTable {
 public:
  /// Entry j of row i is the most symbols that can be matched while leaving out at most i of `a`
  /// and j of `b`. Only every `spacing`-th row is kept, and the last.
  PairTable(const Word& a, const Word& b, int target, int spacing, Meter& meter)
      : target_(target),
        spacing_(spacing),
        spare_a_(std::ssize(a) - target),
        spare_b_(std::ssize(b) - target) {
    if (spare_a_ < 0 || spare_b_ < 0) return;
    const std::size_t cells = (spare_a_ / spacing_ + 2) * (spare_b_ + 1);
    meter.hold(cells * sizeof(int));
    rows_.reserve(cells);
    std::vector<int> row(spare_b_ + 1);
    for (std::ptrdiff_t i = 0; i <= spare_a_; ++i) {
      meter.expand_node();
      int matched = 0;
      for (std::ptrdiff_t j = 0; j <= spare_b_; ++j) {
        matched = std::max(matched, row[j]);
        while (matched < target && a[matched + i] == b[matched + j]) ++matched;
        row[j] = matched;
      }
      if (i % spacing != 0 && i != spare_a_) continue;
      rows_.insert(rows_.end(), row.begin(), row.end());
    }
  }

  /// False if the first `length` symbols of such a subsequence cannot fit into so much of each.
  [[nodiscard]] bool has_room(std::ptrdiff_t of_a, std::ptrdiff_t of_b, int length) const {
    if (rows_.empty() || of_a < length || of_b < length) return false;
    const std::ptrdiff_t row = (std::min(of_a - length, spare_a_) + spacing_ - 1) / spacing_;
    return rows_[row * (spare_b_ + 1) + std::min(of_b - length, spare_b_)] >=
           std::min(length, target_);
  }

 private:
  int target_;
  std::ptrdiff_t spacing_;
  std::ptrdiff_t spare_a_;
  std::ptrdiff_t spare_b_;
  std::vector<int> rows_;
};

/// Tries every word, but for those that leave too little of some string.
class Enumeration {
 public:
  /// `needs_[k][i][r]` covers the positions, counted from the end, of each common subsequence of k
  /// symbols that fits into the last r symbols of string i. Such a word starts with the first of
  /// those r, or fits into the others.
  Enumeration(const std::vector<Word>& strings, const Moves& forward, const Moves& backward,
              int letters, int levels, Meter& meter)
      : moves_(forward), letters_(letters), meter_(meter) {
    std::vector<int> row(width_);
    for (int level = 0; level <= levels; ++level) {
      std::vector<Rows>& tables = needs_.emplace_back(strings.size(), Rows(width_));
      for (std::size_t i = 0; i < strings.size(); ++i) {
        const Word& string = strings[i];
        meter.hold((string.size() + 1) * width_ * sizeof(int) + sizeof(Rows));
        Rows& needs = tables[i];
        needs.cells.assign((string.size() + 1) * width_, level == 0 ? 0 : nowhere);
        for (std::size_t r = 1; level > 0 && r <= string.size(); ++r) {
          const int* const shorter = needs_[level - 1][i][r - 1];
          merge(needs[r], needs[r - 1], width_);
          if (shorter[0] != nowhere &&
              backward.step(shorter, string[string.size() - r], row.data())) {
            merge(needs[r], row.data(), width_);
          }
        }
      }
    }
  }

  bool finds_word(int length) {
    Rows path(width_);
    meter_.require_room((length + 1) * width_);
    path.cells.resize((length + 1) * width_);
    // For each node of the path, the next letter to try.
    for (std::vector<int> tried{0}; !tried.empty();) {
      const std::size_t depth = tried.size();
      const int letter = tried.back()++;
      const int needed = length - static_cast<int>(depth);
      if (letter == letters_) {
        tried.pop_back();
      } else if (moves_.step(path[depth - 1], letter, path[depth], needed) &&
                 has_room(path[depth], needed)) {
        if (needed == 0) return true;
        meter_.expand_node();
        tried.push_back(0);
      }
    }
    return false;
  }

 private:
  /// Any string's row is a valid test. Those with least left give the best ones.
  bool has_room(const int* node, int needed) {
    constexpr int near = 2;
    const std::size_t strings = moves_.lengths.size();
    int least = nowhere;
    for (std::size_t i = 0; i < strings; ++i)
      least = std::min(least, left_[i] = moves_.lengths[i] - node[i]);
    const std::vector<Rows>& tables = needs_[std::min<std::size_t>(needed, needs_.size() - 1)];
    for (std::size_t i = 0; i < strings; ++i) {
      if (left_[i] <= least + near && !covers(tables[i][left_[i]], left_.data(), width_))
        return false;
    }
    return true;
  }

  const Moves& moves_;
  int letters_;
  Meter& meter_;
  std::size_t width_ = Rows(moves_.lengths.size()).width;
  std::vector<int> left_ = std::vector<int>(width_);
  std::vector<std::vector<Rows>> needs_;
};

}  // namespace lcsdd::check
