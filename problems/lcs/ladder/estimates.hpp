// The LCS length of a subset of the strings, as a beam finds it: never above the true one.
#pragma once

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/problems/lcs/ladder/projection.hpp>

#include <map>
#include <mutex>
#include <utility>
#include <vector>

namespace lcsdd::internal::lcs {

/// All members may be called from any thread.
class Estimates {
 public:
  Estimates(const Sequences& sequences, Budget& budget) : sequences_(sequences), budget_(budget) {}

  /// By a beam of this width, which runs only the first time.
  Value of(const Subset& subset, std::size_t width);

  /// The longer solution of two beams side by side, one in each direction.
  Word both_ways(const Subset& subset, std::size_t width);

  /// The widest beam on this subset that takes about so long, as a power of 2 from 4 up.
  std::size_t affordable_width(const Subset& subset, double seconds);

 private:
  Word run_beam(const Projection& projection, std::size_t width);

  Sequences sequences_;
  Budget& budget_;
  std::mutex mutex_;
  std::map<std::pair<Subset, std::size_t>, Value> known_;
};

}  // namespace lcsdd::internal::lcs
