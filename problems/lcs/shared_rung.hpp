// A rung in a team. Its open subproblems are the present layer and the batches that wait, and a
// checkpoint gets those.
//
// Parts of a layer could not drop each other's dominated nodes, so the ranks do not divide the
// nodes. Each gets the whole layer, and makes the children by some of the letters.
#pragma once

#include <lcsdd/problems/lcs/batches.hpp>
#include <lcsdd/problems/lcs/ladder/letter_expander.hpp>
#include <lcsdd/problems/lcs/ladder/projection.hpp>
#include <lcsdd/problems/ledger.hpp>
#include <lcsdd/problems/team/team.hpp>

namespace lcsdd::internal::lcs {

class SharedRung {
 public:
  struct Plan {
    Value target = 0;
    /// Whether it is worth spreading. The helpers then start on their tables at once.
    bool is_long = true;
    /// Whether it goes on with the checkpoint's claim, which then stays unless it is finished.
    bool is_resumed = false;
    /// If set, this is a retrace, and that its first piece.
    std::optional<Piece> retrace{};
  };

  /// The share of a rung's memory that leaves room for a checkpoint's copies of a layer.
  static double share_of_memory(const Ledger& ledger) {
    return ledger.team && ledger.team->has_checkpoint() ? 0.75 : 1;
  }

  SharedRung(const Sequences& sequences, const Subset& subset, Plan plan, Team& team,
             Budget& budget);
  SharedRung(const SharedRung&) = delete;
  SharedRung& operator=(const SharedRung&) = delete;
  /// Its pieces stay noted only if the whole run is ending.
  ~SharedRung();

  /// Expands a layer like `LetterExpander`. No earlier batch reached the target.
  void expand(LetterExpander& expander, const Layer<Coordinate>& layer, const Batches& batches,
              Value target, Value length, Layer<Coordinate>& children);

 private:
  struct Helper {
    int rank;
    std::shared_ptr<Errand> errand;
  };

  void expand_together(LetterExpander& expander, const Layer<Coordinate>& layer, Value length,
                       Layer<Coordinate>& children);
  void note(const Layer<Coordinate>& layer, const Batches& batches, Value target);

  Claim claim_;
  Sequences sequences_;
  Team& team_;
  Budget& budget_;
  std::optional<Piece> retrace_;
  std::vector<Helper> helpers_;
  std::optional<Reservation> noted_;
  std::size_t noted_bytes_ = 0;
};

/// Puts the noted layers back as batches.
/// @throws BadPiece if they are not states of these strings.
void restore_batches(const Pieces& pieces, const Sequences& sequences, Batches& batches,
                     Budget& budget);

/// A worker's part. It gets a layer and its letters, and answers with their children.
Settle rung_helper(const Sequences& sequences, Budget& budget);

}  // namespace lcsdd::internal::lcs
