// The rung of all of some strings at one target, with the tables that it needs.
#pragma once

#include <lcsdd/problems/lcs/ladder/triple_cache.hpp>

#include <cstdint>

namespace lcsdd::internal::lcs {

class FixedRung {
 public:
  /// There are at least two strings, none too long for a rung.
  /// @param nodes counts those of all its diagrams.
  FixedRung(const Sequences& sequences, Value target, Budget& budget, std::uint64_t& nodes)
      : target_(target),
        budget_(budget),
        nodes_(nodes),
        projection_(sequences, sequences.indices(), budget),
        triples_cache_(sequences, budget),
        triples_(triples_cache_.prepare(
            sequences.indices(),
            {.target = target, .floor = target, .seconds = budget.remaining_seconds() / 2})) {
    nodes += triples_cache_.nodes();
  }

  [[nodiscard]] const Projection& projection() const { return projection_; }
  [[nodiscard]] std::span<const TripleView> triples() const { return triples_; }

  RungResult compile(LayerWindow& window, std::size_t max_width = no_node,
                     SharedRung* shared = nullptr, const Pieces* start = nullptr) const {
    const Steering steer = [&](Value /*depth*/, std::size_t width) {
      nodes_ += width;
      return target_;
    };
    return compile_rung(projection_,
                        {.steer = steer,
                         .triples = triples_,
                         .window = &window,
                         .max_width = max_width,
                         .shared = shared,
                         .start = start},
                        budget_);
  }

 private:
  Value target_;
  Budget& budget_;
  std::uint64_t& nodes_;
  Projection projection_;
  TripleCache triples_cache_;
  std::vector<TripleView> triples_;
};

}  // namespace lcsdd::internal::lcs
