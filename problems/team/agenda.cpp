#include <lcsdd/problems/team/agenda.hpp>

#include <algorithm>
#include <new>

namespace lcsdd::internal {
namespace {

std::size_t bytes_of_piece(const Piece& piece) {
  constexpr std::size_t in_the_trees = 176;
  return in_the_trees + piece.code.size() * sizeof(piece.code[0]);
}

}  // namespace

Agenda::Agenda(OpenClaim open) : claim_(std::move(open.claim)), settled_(open.settled) {
  for (Piece& piece : open.pieces) add(std::move(piece));
}

void Agenda::require_whole() const {
  if (!is_whole_) throw std::bad_alloc();
}

Value Agenda::bound() const {
  require_whole();
  Value bound = by_bound_.empty() ? settled_ : std::max(settled_, by_bound_.rbegin()->first);
  for (const auto& lent : lent_bounds_) bound = std::max(bound, lent.second);
  return bound;
}

void Agenda::add(Piece piece) {
  if (piece.bound <= settled_) return;
  bytes_ += bytes_of_piece(piece);
  by_bound_.emplace(piece.bound, next_age_);
  by_age_.emplace(next_age_++, std::move(piece));
}

Pieces Agenda::lend(int rank, std::size_t count, std::size_t ample_bytes) {
  require_whole();
  is_whole_ = false;
  Pieces pieces;
  while (pieces.size() < count && !by_age_.empty()) {
    const auto age = bytes_ > ample_bytes ? by_age_.rbegin()->first : by_bound_.rbegin()->second;
    Piece piece = std::move(by_age_.extract(age).mapped());
    by_bound_.erase({piece.bound, age});
    if (piece.bound > settled_) {
      pieces.push_back(std::move(piece));
    } else {
      bytes_ -= bytes_of_piece(piece);
    }
  }
  if (!pieces.empty()) {
    std::ranges::reverse(pieces);
    lent_bounds_[rank] = std::ranges::max_element(pieces, {}, &Piece::bound)->bound;
    lent_[rank] = pieces;
  }
  is_whole_ = true;
  return pieces;
}

void Agenda::replace(int rank, Pieces rest, Value floor) {
  require_whole();
  is_whole_ = false;
  settled_ = std::max(settled_, floor);
  for (const Piece& piece : lent_.at(rank)) bytes_ -= bytes_of_piece(piece);
  for (Piece& piece : rest) {
    piece.bound = std::min(piece.bound, lent_bounds_.at(rank));
    add(std::move(piece));
  }
  lent_.erase(rank);
  lent_bounds_.erase(rank);
  is_whole_ = true;
}

void Agenda::take_back(int rank) {
  if (lent_.contains(rank)) replace(rank, lent_.at(rank), settled_);
}

std::vector<const Piece*> Agenda::pieces() const {
  require_whole();
  std::vector<const Piece*> all;
  for (const auto& entry : by_age_) all.push_back(&entry.second);
  for (const auto& entry : lent_) {
    for (const Piece& piece : entry.second) all.push_back(&piece);
  }
  return all;
}

}  // namespace lcsdd::internal
