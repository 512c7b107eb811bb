// How an upper bound of the plain LCS came about, as far as a certificate needs to know.
//
// An exact search is determined by its strings, target and tables, so the checker repeats it and
// none of its nodes is kept. A leader pass also depends on choices, which are recorded.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/buffer.hpp>

#include <memory>
#include <variant>
#include <vector>

namespace lcsdd::internal {

/// The choices of a leader pass. A layer's *candidates* are its nodes before any is dropped.
struct PassRecord {
  struct Layer {
    /// The children with this label or a higher one were dropped at once.
    std::uint32_t end;
    std::uint32_t unmerged = 0;
    std::size_t candidates = 0;
  };

  PassRecord(Direction its_direction, Value its_target, Budget& budget)
      : direction(its_direction),
        target(its_target),
        leaders(budget),
        layers(budget),
        is_kept(budget) {}

  Direction direction;
  Value target;
  /// The pass that pruned it, or null.
  std::shared_ptr<const PassRecord> opposite{};
  /// The strings whose pairs with all others pruned it, in ascending order. The checker's tables of
  /// those pairs may round a partner's position by less than `spacing`.
  std::vector<std::size_t> partners{};
  std::size_t spacing = 1;
  /// For each label, its string.
  Buffer<std::uint32_t> leaders;
  /// Those after the root's.
  Buffer<Layer> layers;
  /// A bit for each candidate of each layer.
  std::vector<bool, Buffer<bool>::allocator_type> is_kept;
};

struct Proof {
  struct LetterCounts {};
  struct Pair {};
  /// With the tables that a rung or a depth-first search would begin with, whichever suits.
  struct Search {};
  struct Rung {
    /// Of four or five strings, by their places in `strings`.
    struct Table {
      std::vector<std::size_t> strings;
      Value max_length;
    };
    std::vector<Table> tables{};
  };
  struct DepthFirst {
    Direction direction;
    Value levels;
  };
  /// A pass that may still be going on, up to this layer.
  struct Leader {
    std::shared_ptr<const PassRecord> pass;
    std::size_t layers;
  };
  /// An exact search in the other direction, pruned by a finished pass.
  struct AgainstLeader {
    std::shared_ptr<const PassRecord> pass;
  };
  /// See `TrimmedRun`.
  struct Trimmed {
    bool letters;
    std::size_t prefix;
    std::size_t suffix;
    std::shared_ptr<const Proof> inner;
  };

  std::variant<LetterCounts, Pair, Search, Rung, DepthFirst, Leader, AgainstLeader, Trimmed> rule;
  /// Those that it is about. Empty: all.
  std::vector<std::size_t> strings{};
};

struct ProvedBound {
  Value bound;
  std::shared_ptr<const Proof> proof;
};

template <class Rule>
std::shared_ptr<const Proof> proof_by(Rule rule, std::vector<std::size_t> strings = {}) {
  return std::make_shared<const Proof>(Proof{std::move(rule), std::move(strings)});
}

}  // namespace lcsdd::internal
