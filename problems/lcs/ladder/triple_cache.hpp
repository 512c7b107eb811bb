// The tables of a subset's triples, kept for the next subset that shares them.
#pragma once

#include <lcsdd/problems/lcs/ladder/rung.hpp>

#include <array>
#include <cstdint>
#include <map>
#include <vector>

namespace lcsdd::internal::lcs {

class TripleCache {
 public:
  struct Request {
    /// The lowest target that the tables must serve.
    Value target = 0;
    /// The lowest target that new tables will serve, at most `target`. Lower floors cost more.
    Value floor = 0;
    /// No further table is begun after this long.
    double seconds = 0;
  };

  TripleCache(const Sequences& sequences, Budget& budget)
      : sequences_(sequences), budget_(budget) {}

  /// As many of the subset's tables as fit the time and half the memory. They last until the next
  /// call, which drops those that it does not need.
  std::vector<TripleView> prepare(const Subset& subset, const Request& request);

  void clear() { tables_.clear(); }

 private:
  /// Strings in ascending order.
  using Triple = std::array<std::size_t, 3>;

  void build(const std::vector<Triple>& triples, const Request& request);

  Sequences sequences_;
  Budget& budget_;
  std::map<Triple, TripleTable> tables_;
};

/// The projection and triple tables of one rung, for one target. Each string must fit a rung.
struct RungTables {
  RungTables(const Sequences& sequences, const Subset& subset, Value target, Budget& budget)
      : projection(sequences, subset, budget),
        cache(sequences, budget),
        triples(cache.prepare(
            subset,
            {.target = target, .floor = target, .seconds = budget.remaining_seconds() / 2})) {}

  Projection projection;
  TripleCache cache;
  std::vector<TripleView> triples;
};

}  // namespace lcsdd::internal::lcs
