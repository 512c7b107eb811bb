// Pair bounds for many strings, laid out so that one vector comparison tests all pairs of a string.
//
// Suppose a node needs k more symbols, and its next one matches place p of string i. The row for
// (k, i, p) gives, for each string j, its shortest suffix that shares k symbols with string i from
// p on, starting with that match. If the node has less of some j left, the move is pruned. A match
// whose row no node can meet is also left out of the rows of greater k, which tightens them.
#pragma once

#include <lcsdd/bounds/kernels/rest_kernels.hpp>
#include <lcsdd/bounds/sequences.hpp>

#include <vector>

namespace lcsdd::internal {

class RestTables {
 public:
  /// The limit on both the strings' lengths and their number.
  static constexpr std::size_t max_size = 65000;

  /// It starts with the rows of length 1.
  RestTables(const Sequences& sequences, Budget& budget);

  /// What the rows of one length take.
  static std::size_t level_bytes(const Sequences& sequences);

  /// Adds the rows of greater lengths, up to this one or while they leave `reserve` bytes free.
  /// @returns whether it added any.
  bool grow(Value length, std::size_t reserve);
  [[nodiscard]] Value levels() const { return static_cast<Value>(levels_.size()); }
  [[nodiscard]] std::size_t missing_rows(Value length) const;

  /// For a length of at least 1. If its rows are missing, weaker ones of a lower length serve.
  [[nodiscard]] RestView view(Value length) const;

  [[nodiscard]] std::vector<Rest> root() const;

 private:
  void add_level();
  void add_rows(std::size_t string, Rest* rows) const;

  const RestKernels& kernels_ = rest_kernels();
  Sequences sequences_;
  Budget& budget_;
  RestView view_;
  /// A rest that no string has.
  Rest too_much_;
  Buffer<Rest> after_;
  /// `[letter][string][rest]`: the least rest that leaves this one after the letter.
  Buffer<Rest> before_;
  std::vector<Buffer<Rest>> levels_;
};

}  // namespace lcsdd::internal
