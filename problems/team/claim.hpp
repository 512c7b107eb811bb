// A proof that is cut into pieces, so that it can be saved or spread: see docs/long-runs.md.
#pragma once

#include <lcsdd/mdd/piece.hpp>

#include <functional>
#include <optional>

namespace lcsdd::internal {

/// Which search the pieces are for. Checkpoints hold these numbers.
enum class ClaimKind : std::uint32_t {
  /// Words that begin a common subsequence, in the claim's reading direction.
  dive = 1,
  /// Parts of layers of the claim's strings: a depth, and then states.
  rung = 2,
  /// Paths of the LCS model, or of a variant's, for branch-and-bound.
  lcs_branching = 3,
  variant_branching = 4,
  /// Paths of a variant's model, depth first.
  paths = 5,
  /// A bit for each link of a chain problem.
  chains = 6,
  /// Each string's range of cuts for a square.
  cut_boxes = 7,
  /// The rung that finds the start of an optimal word. The first piece has the missing length,
  /// where each string ends, and the word's known end. The others are as for `rung`.
  retrace = 8,
  /// No proof, and never saved: the choice of a rung's strings.
  choice = 1000,
};

struct Claim {
  ClaimKind kind = ClaimKind::dive;
  /// Solutions below this are not sought.
  Value target = 0;
  /// The strings that it is about, which are then the witness. Empty: the instance.
  std::vector<std::uint32_t> strings{};
  bool backward = false;
  /// Tells apart the claims of one run. It is not saved.
  std::uint64_t serial = 0;

  /// Whether the same tables serve both. The thresholds of branch-and-bound count on one claim's
  /// pieces.
  [[nodiscard]] bool is_like(const Claim& other) const {
    return kind == other.kind && strings == other.strings && backward == other.backward &&
           (!branches() || serial == other.serial);
  }
  [[nodiscard]] bool branches() const {
    return kind == ClaimKind::lcs_branching || kind == ClaimKind::variant_branching;
  }
};

/// A claim as it stands. The optimum is at most `settled`, or some piece has an optimal solution.
struct OpenClaim {
  Claim claim{};
  Value settled = 0;
  Pieces pieces{};
};

/// Works on some of a claim's pieces for about so many seconds, the last one first. It enters the
/// solutions that it finds in its ledger, and returns the pieces that take the given ones' place.
/// What it drops is below the target, or no better than the ledger's lower bound.
using Settle = std::function<Pieces(const Claim&, Pieces, double)>;

}  // namespace lcsdd::internal
