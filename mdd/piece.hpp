// A subproblem as a few numbers, which can be saved or sent to another process.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <cstdint>
#include <stdexcept>
#include <vector>

namespace lcsdd::internal {

struct Piece {
  /// No solution within it is worth more.
  Value bound = unbounded;
  /// Each search has its own. Most use a path from the root. Empty: the whole problem.
  std::vector<std::uint32_t> code{};
};

using Pieces = std::vector<Piece>;

struct BadPiece : std::invalid_argument {
  BadPiece() : std::invalid_argument("a subproblem does not suit its problem") {}
};

/// A piece may come from a file, so each search checks what it reads from one.
inline void require_of_piece(bool condition) {
  if (!condition) throw BadPiece();
}

}  // namespace lcsdd::internal
