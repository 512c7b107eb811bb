// Anchors: stretches that two strings share, found through words that occur once in one of them.
// They split the alignment of long related strings into small parts.
#pragma once

#include <lcsdd/bounds/sequences.hpp>

#include <cstdint>
#include <vector>

namespace lcsdd::internal {

struct Anchor {
  /// Where it starts in the indexed string, and in the other.
  std::size_t first = 0;
  std::size_t second = 0;
  std::size_t length = 0;
};

/// The words of one length that occur once in a string. The length is the shortest at which a word
/// of an unrelated string is seldom among them.
class AnchorIndex {
 public:
  AnchorIndex(Sequence string, Budget& budget);

  /// Anchors that ascend in both strings and do not overlap, through as many words as can be.
  [[nodiscard]] std::vector<Anchor> chain(Sequence other) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    /// One more than the word's place. 0: the slot is empty. `nowhere`: the word is repeated.
    std::uint32_t place = 0;
  };

  [[nodiscard]] std::size_t slot_of(std::uint64_t hash) const;
  template <class Visit>
  void for_each_word(Sequence string, Visit visit) const;

  Sequence string_;
  Budget& budget_;
  std::size_t word_length_;
  /// Of a very long string, only one word in so many is indexed, chosen by its hash.
  std::uint64_t sampling_;
  Buffer<Slot> slots_;
};

/// The share of the shorter string that anchors cover. It is near 0 for unrelated strings.
double anchored_share(Sequence first, Sequence second, Budget& budget);

/// Whether most of a few pairs share much more than chance explains.
bool are_related(const Sequences& sequences, Budget& budget);

/// One of the longer strings, to which few others are unrelated.
std::size_t central_string(const Sequences& sequences, Budget& budget);

}  // namespace lcsdd::internal
