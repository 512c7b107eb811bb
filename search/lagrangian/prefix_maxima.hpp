// The maximum of each prefix of an array whose entries only rise.
//
// It is a tree with sixteen children to a node, in which each child holds the maximum of the
// siblings before it. A query reads one cell of each level, and a change is one vector maximum
// there, so neither has a branch to mispredict as a Fenwick tree does.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

namespace lcsdd::internal {

class PrefixMaxima {
 public:
  PrefixMaxima(std::size_t size, Budget& budget) : cells_(budget) {
    std::size_t cells = 0;
    for (std::size_t last = size; starts_.empty() || last > 0; last /= fan) {
      starts_.push_back(cells);
      cells += (last / fan + 1) * fan;
    }
    cells_.assign(cells, 0);
  }

  /// Makes every entry 0.
  void clear() { std::ranges::fill(cells_, 0.0F); }

  /// The maximum of 0 and the entries before `end`, which is at most the size.
  [[nodiscard]] float before(std::size_t end) const {
    float most = 0;
    for (const std::size_t start : starts_) {
      most = std::max(most, cells_[start + end]);
      end /= fan;
    }
    return most;
  }

  void raise(std::size_t entry, float value) {
    for (const std::size_t start : starts_) {
      float* const node = &cells_[start + entry / fan * fan];
      const float* const caps = &ramp[fan - 1 - entry % fan];
#pragma GCC unroll 1  // Unrolled first, the loop would not be vectorised.
      for (std::size_t child = 0; child < fan; ++child) {
        const float capped = value < caps[child] ? value : caps[child];
        node[child] = node[child] > capped ? node[child] : capped;
      }
      entry /= fan;
    }
  }

 private:
  static constexpr std::size_t fan = 16;
  /// Zeros and then infinities. A window of it lets a value through to the later children only.
  static constexpr auto ramp = [] {
    std::array<float, 2 * fan> caps{};
    std::fill_n(caps.begin() + fan, fan, std::numeric_limits<float>::infinity());
    return caps;
  }();

  Buffer<float> cells_;
  std::vector<std::size_t> starts_;
};

}  // namespace lcsdd::internal
