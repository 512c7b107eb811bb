// The layers of a finished pass, kept to prune passes in the other direction.
//
// The last k symbols of any solution that reaches the pass's target take suffixes of the strings
// at least as long as some state of layer k says. So a node that needs k more symbols is pruned if
// no state of that layer fits into what it leaves. That holds for any higher target too.
//
// A layer is stored merged: beside a few of its best nodes, each leader has a row for each range of
// its positions. A node is then tested against one row for each leader, and not against thousands.
// Nothing is derived from these rows, so what this merging loses does not add up over the layers.
#pragma once

#include <lcsdd/bounds/kernels/leader_kernels.hpp>
#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/proof.hpp>

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <vector>

namespace lcsdd::internal::lcs {

template <class Cell>
class Completions {
 public:
  /// @param bytes for all the layers. Less makes them coarser.
  Completions(std::size_t strings, Value target, std::size_t bytes, Budget& budget)
      : strings_(strings), target_(target), room_(bytes), budget_(budget), layers_(budget) {}

  [[nodiscard]] Value target() const { return target_; }

  /// Adds the next layer, from the root's on. Those at the target and beyond are of no use.
  /// @param leaders of each state. The states of one leader ascend in its position.
  void add(const Rows<Cell>& states, std::span<const std::uint32_t> leaders) {
    if (std::ssize(layers_) >= target_) return;
    const std::size_t row_bytes = states.row_size() * sizeof(Cell) + sizeof(Family);
    const std::size_t affordable = room_ / (target_ - layers_.size()) / row_bytes;
    Stored& layer = layers_.emplace_back(states.row_size(), budget_);
    layer.singles = std::min({states.size(), max_singles, affordable / 2});
    const std::size_t rows =
        plan_families(states, leaders,
                      std::min(affordable, 2 * max_singles + states.size() / nodes_per_row), layer);
    fill(states, leaders, rows, layer);
    room_ -= std::min(room_, rows * row_bytes + sizeof(Stored));
  }

  /// The layer for the nodes that need so many more symbols.
  [[nodiscard]] CompletionLayer<Cell> layer(Value needed) const {
    if (needed <= 0 || needed >= std::ssize(layers_)) return {};
    const Stored& layer = layers_[needed];
    return {layer.rows.data(), layer.singles, layer.families, layer.bits};
  }

  /// Those of the pass, if a certificate is wanted.
  std::shared_ptr<const PassRecord> choices{};

 private:
  /// Each costs a test for every node that is pruned.
  static constexpr std::size_t max_singles = 32;
  /// More rows prune hardly better, and take time to fill.
  static constexpr std::size_t nodes_per_row = 4;
  static constexpr std::uint32_t max_bits = 8;

  struct Stored {
    Stored(std::size_t cells, Budget& budget) : rows(cells, budget), families(budget) {}

    Rows<Cell> rows;
    Buffer<Family> families;
    std::size_t singles = 0;
    std::uint32_t bits = max_bits;
  };

  /// Makes the buckets as fine as about `max_rows` allow, and returns the number of rows.
  std::size_t plan_families(const Rows<Cell>& states, std::span<const std::uint32_t> leaders,
                            std::size_t max_rows, Stored& layer) {
    family_of_.assign(strings_, no_node);
    last_nodes_.clear();
    for (std::size_t node = layer.singles; node < states.size(); ++node) {
      const std::uint32_t leader = leaders[node];
      if (family_of_[leader] == no_node) {
        family_of_[leader] = static_cast<NodeId>(layer.families.size());
        layer.families.push_back({.leader = leader, .base = states[node][leader]});
        last_nodes_.emplace_back();
      }
      last_nodes_[family_of_[leader]] = node;
    }
    for (;; --layer.bits) {
      auto rows = static_cast<std::uint32_t>(1 + layer.singles);
      for (std::size_t at = 0; at < layer.families.size(); ++at) {
        Family& family = layer.families[at];
        const std::uint32_t extent = states[last_nodes_[at]][family.leader] - family.base;
        family.first = rows;
        rows += family.count = bucket_of(extent, layer.bits) + 1;
      }
      if (rows <= max_rows || layer.bits == 1) return rows;
    }
  }

  void fill(const Rows<Cell>& states, std::span<const std::uint32_t> leaders, std::size_t count,
            Stored& layer) const {
    Rows<Cell>& rows = layer.rows;
    const std::size_t cells = rows.row_size();
    rows.reserve(count);
    rows.resize(count);
    std::fill_n(rows.data(), count * cells, nowhere<Cell>);
    std::copy_n(states.data(), layer.singles * cells, rows.data() + cells);
    const auto merge = [&, merge_cells = kernels().rows<Cell>().merge](std::size_t row, auto from) {
      merge_cells(rows[row].data(), from.data(), cells);
    };
    for (std::size_t node = layer.singles; node < states.size(); ++node) {
      const Family& family = layer.families[family_of_[leaders[node]]];
      merge(family.first + bucket_of(states[node][family.leader] - family.base, layer.bits),
            states[node]);
    }
    for (std::size_t single = 1; single <= layer.singles; ++single) merge(0, rows[single]);
    for (const Family& family : layer.families) {
      const std::size_t last = family.first + family.count - 1;
      for (std::size_t row = family.first; row < last; ++row) merge(row + 1, rows[row]);
      merge(0, rows[last]);
    }
  }

  std::size_t strings_;
  Value target_;
  std::size_t room_;
  Budget& budget_;
  Buffer<Stored> layers_;
  // Of the layer that is being added.
  std::vector<NodeId> family_of_;
  std::vector<std::size_t> last_nodes_;
};

/// Holds states to a layer of completions.
template <class Cell>
class CompletionTest {
 public:
  explicit CompletionTest(const Sequences& sequences)
      : lengths_(padded(sequences.size())), scratch_(lengths_.size()) {
    for (std::size_t string = 0; string < sequences.size(); ++string) {
      lengths_[string] = static_cast<Cell>(sequences[string].size());
    }
  }

  /// The strings' lengths, as a row.
  [[nodiscard]] std::span<const Cell> lengths() const { return lengths_; }

  /// Whether one of some states, laid end to end, leaves room for a state of the layer.
  bool can_any_complete(std::span<const Cell> states, const CompletionLayer<Cell>& layer) {
    const PruningRules<Cell> rules{.cells = lengths_.size(),
                                   .limits = lengths_.data(),
                                   .looks_back = false,
                                   .completions = layer,
                                   .lengths = lengths_.data()};
    const std::array<std::uint32_t, 1> leader{};
    LeaderMemory<Cell> memory;
    NodeId kept = 0;
    for (std::size_t at = 0; at < states.size(); at += rules.cells) {
      if (kernels_.prune(rules, &states[at], leader, 0, &memory, scratch_.data(), &kept) > 0) {
        return true;
      }
    }
    return false;
  }

 private:
  const LeaderKernels<Cell>& kernels_ = leader_kernels<Cell>();
  std::vector<Cell> lengths_;
  std::vector<Cell> scratch_;
};

}  // namespace lcsdd::internal::lcs
