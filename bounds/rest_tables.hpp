// What all the strings must have left, for a match in one of them to begin a common subsequence.
//
// The row of a match and a length holds, for each other string, the least rest with which the two
// have a common subsequence of that length that begins with the match. So one comparison of rows
// tests all the pairs of one string. A match whose row some string can never meet begins no common
// subsequence of all, and is left out of the rows of greater lengths.
#pragma once

#include <lcsdd/bounds/kernels/rest_kernels.hpp>
#include <lcsdd/bounds/sequences.hpp>

#include <vector>

namespace lcsdd::internal {

class RestTables {
 public:
  /// Of the strings, and of their number.
  static constexpr std::size_t max_size = 65000;

  /// It starts with the rows of length 1.
  RestTables(const Sequences& sequences, Budget& budget);

  /// What the rows of one length take.
  static std::size_t level_bytes(const Sequences& sequences);

  /// Adds the rows of greater lengths, up to this one or while they leave `reserve` bytes free.
  /// @returns whether it added any.
  bool grow(Value length, std::size_t reserve);
  [[nodiscard]] std::size_t missing_rows(Value length) const;

  /// For a length of at least 1. If its rows are missing, the longest that are there stand in.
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
