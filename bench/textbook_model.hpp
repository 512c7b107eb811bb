// The states, moves, bounds and labels of Horn and Raidl (2021), in standard containers.
#pragma once

#include <lcsdd/problems/common/instance.hpp>

#include <support/plain_kernels.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <set>
#include <utility>
#include <vector>

namespace lcsdd::bench {

using Positions = std::vector<int>;
using Label = std::array<int, 4>;

class TextbookMoves {
 public:
  explicit TextbookMoves(const Instance& instance)
      : strings_(instance.strings), letters_(instance.alphabet.size()) {
    for (const auto& string : strings_) index(string);
    for (const auto& table : counts_) count_tables_.push_back(table.data());
  }

  [[nodiscard]] Positions root() const { return Positions(strings_.size()); }

  /// The states after each feasible letter that no other letter dominates.
  [[nodiscard]] std::vector<Positions> successors(const Positions& state) const {
    std::vector<Positions> feasible;
    for (std::size_t letter = 0; letter < letters_; ++letter) {
      Positions child(state.size());
      for (std::size_t string = 0; string < state.size(); ++string) {
        child[string] = next_[string][state[string] * letters_ + letter];
      }
      if (std::ranges::find(child, absent) == child.end()) feasible.push_back(std::move(child));
    }
    std::ranges::sort(feasible);
    std::vector<Positions> kept;
    for (Positions& child : feasible) {
      const auto dominates = [&](const Positions& earlier) { return covers(earlier, child); };
      if (std::ranges::none_of(kept, dominates)) kept.push_back(std::move(child));
    }
    return kept;
  }

  static bool covers(const Positions& a, const Positions& b) {
    return plain::covers(a.data(), b.data(), a.size());
  }

  /// For each string, how often each letter is still to come.
  [[nodiscard]] std::vector<const int*> counts_after(const Positions& state) const {
    std::vector<const int*> counts = count_tables_;
    for (std::size_t string = 0; string < state.size(); ++string)
      counts[string] += state[string] * letters_;
    return counts;
  }

 protected:
  const std::vector<std::vector<Symbol>>& strings_;
  std::size_t letters_;
  std::vector<const int*> count_tables_;

 private:
  static constexpr int absent = -1;

  void index(const std::vector<Symbol>& string) {
    auto& next = next_.emplace_back((string.size() + 1) * letters_, absent);
    auto& counts = counts_.emplace_back(next.size(), 0);
    for (std::size_t at = string.size(); at-- > 0;) {
      const std::size_t row = at * letters_;
      std::copy_n(&next[row + letters_], letters_, &next[row]);
      std::copy_n(&counts[row + letters_], letters_, &counts[row]);
      next[row + string[at]] = static_cast<int>(at + 1);
      ++counts[row + string[at]];
    }
  }

  std::vector<std::vector<int>> next_;
  std::vector<std::vector<int>> counts_;
};

class TextbookModel : public TextbookMoves {
 public:
  /// There are at least two strings.
  explicit TextbookModel(const Instance& instance) : TextbookMoves(instance) {
    add_dissimilar_pairs();
    std::ranges::stable_sort(pairs_, {}, [](const auto& pair) { return pair.lengths[0][0]; });
    for (std::size_t second = 1; second < strings_.size(); ++second) add_pair(second - 1, second);
  }

  /// The least of UB1, UB2 and UB3.
  [[nodiscard]] Value upper_bound(const Positions& state) const {
    return std::min(plain::count_bound<int>(count_tables_, letters_, state.data()),
                    plain::pair_bound(pairs_, state.data()));
  }

  /// The paper's L2,Δ with Δ = 2^`shift`.
  [[nodiscard]] Label label(const Positions& state, int shift) const {
    const plain::Pair& coarse = pairs_[pairs_.size() > 1 ? 1 : 0];
    return {state[pairs_[0].first], state[pairs_[0].second], state[coarse.first] >> shift,
            state[coarse.second] >> shift};
  }

  /// The shift at which a label is the paper's L1.
  static constexpr int coarsest = 31;

 private:
  /// Goes through all pairs by their count bound, and takes each that has a string not yet used.
  void add_dissimilar_pairs() {
    const Positions start(2);
    std::set<std::pair<Value, std::pair<std::size_t, std::size_t>>> ranked;
    for (std::size_t second = 0; second < strings_.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        const std::array tables{count_tables_[first], count_tables_[second]};
        ranked.insert({plain::count_bound<int>(tables, letters_, start.data()), {first, second}});
      }
    }
    std::set<std::size_t> used;
    for (const auto& [bound, pair] : ranked) {
      if (used.contains(pair.first) && used.contains(pair.second)) continue;
      used.insert({pair.first, pair.second});
      add_pair(pair.first, pair.second);
    }
  }

  void add_pair(std::size_t first, std::size_t second) {
    const auto same = [&](const auto& pair) {
      return pair.first == first && pair.second == second;
    };
    if (std::ranges::any_of(pairs_, same)) return;
    pairs_.push_back({first, second, plain::suffix_lengths(strings_[first], strings_[second])});
  }

  std::vector<plain::Pair> pairs_;
};

}  // namespace lcsdd::bench
