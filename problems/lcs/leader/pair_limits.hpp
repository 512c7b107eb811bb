// How far each string may be ahead in a layer, by its LCS with the shortest strings.
//
// A pass with no opposite knows only that each string must have as many symbols left as the target
// needs. Where one genome lacks a tenth of its bases, that lets all the others run far ahead.
#pragma once

#include <lcsdd/bounds/band.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/common/proof.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace lcsdd::internal::lcs {

class PairLimits {
 public:
  /// Builds no table yet.
  PairLimits(const Sequences& sequences, Value target, Budget& budget)
      : sequences_(sequences), target_(target), budget_(budget), partners_(sequences.indices()) {
    std::ranges::stable_sort(partners_, {}, [&](std::size_t at) { return sequences[at].size(); });
    partners_.resize(std::min(partners_.size(), max_partners));
    if (target < 1 || target_ > sequences[partners_[0]].size()) partners_.clear();
    for (const std::size_t partner : partners_) {
      const auto length = static_cast<double>(sequences[partner].size());
      for (const Sequence other : sequences.strings) {
        cells_ += length * (length + static_cast<double>(other.size()) - 2.0 * target);
      }
    }
  }

  /// The cells of the tables, as a measure of the time to build them.
  [[nodiscard]] double cells() const { return cells_; }

  /// Takes note of the least positions in a layer, and builds the tables if they are not there yet.
  /// If they do not fit the memory, it limits nothing.
  template <class Cell>
  void observe(const Rows<Cell>& states) {
    if (rests_.empty()) build();
    rests_.assign(partners_.size(), 0);
    for (std::size_t node = 0; node < states.size(); ++node) {
      for (std::size_t at = 0; at < partners_.size(); ++at) {
        const std::size_t partner = partners_[at];
        rests_[at] = std::max(rests_[at], sequences_[partner].size() - states[node][partner]);
      }
    }
  }

  /// Notes the partners, and weakens the last observation by as much as the checker's tables round.
  void allow_for_checker(PassRecord& record) {
    constexpr std::size_t rows_of_checker = 256;
    if (partners_.empty()) return;
    record.partners = partners_;
    std::ranges::sort(record.partners);
    record.spacing = 1 + (sequences_[partners_.back()].size() - target_) / rows_of_checker;
    for (std::size_t at = 0; at < partners_.size(); ++at) {
      rests_[at] = std::min(rests_[at] + record.spacing - 1, sequences_[partners_[at]].size());
    }
  }

  /// How much of a string is needed for so many more symbols, below the observed layer.
  [[nodiscard]] std::size_t least_rest(std::size_t string, Value needed) const {
    std::size_t rest = needed;
    for (std::size_t at = 0; at < rests_.size(); ++at) {
      rest =
          std::max(rest, tables_[at * sequences_.size() + string].least_rest(rests_[at], needed));
    }
    return rest;
  }

 private:
  static constexpr std::size_t max_partners = 2;

  void build() {
    const std::size_t strings = sequences_.size();
    try {
      tables_ = make_in_parallel(partners_.size() * strings, [&](std::size_t pair) {
        return BandedPairTable(sequences_[partners_[pair / strings]], sequences_[pair % strings],
                               target_, sequences_.letters, budget_);
      });
    } catch (const Stopped& stop) {
      if (stop.reason != StopReason::memory) throw;
      partners_.clear();
    }
  }

  Sequences sequences_;
  std::size_t target_;
  Budget& budget_;
  std::vector<std::size_t> partners_;
  double cells_ = 0;
  std::vector<BandedPairTable> tables_;
  /// The most that a node has left of each partner.
  std::vector<std::size_t> rests_;
};

}  // namespace lcsdd::internal::lcs
