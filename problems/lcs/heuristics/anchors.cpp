#include <lcsdd/problems/lcs/heuristics/anchors.hpp>

#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

namespace lcsdd::internal {
namespace {

/// One word of an unrelated string in about so many is in the index.
constexpr double words_per_chance_hit = 64;
/// More words than this are sampled, so that the index stays in the processor's cache.
constexpr std::size_t max_indexed_words = 1 << 16;
/// A sample keeps at least one word in so many, so that the gaps between anchors stay small.
constexpr std::size_t max_sampling = 16;

std::size_t word_length_for(Sequence string) {
  constexpr std::size_t samples = 4096;
  constexpr double max_match = 0.6;
  // The chance that two symbols are equal, from pairs at scattered places.
  double equal = 1;
  for (std::size_t sample = 0; sample < samples && !string.empty(); ++sample) {
    const std::uint64_t places = mix(mix(0, sample + 1), 0x5EED);
    equal +=
        string[(places >> 32) % string.size()] == string[(places & ~0U) % string.size()] ? 1 : 0;
  }
  const double match = std::min(max_match, equal / samples);
  const double words = words_per_chance_hit * static_cast<double>(string.size() + 1);
  return static_cast<std::size_t>(std::ceil(std::log(words) / -std::log(match)));
}

/// A longest run of hits that ascends in the indexed string. They already do in the other.
std::vector<std::size_t> longest_ascent(std::span<const Anchor> hits) {
  std::vector<std::size_t> ends;
  std::vector<std::size_t> before(hits.size(), hits.size());
  for (std::size_t hit = 0; hit < hits.size(); ++hit) {
    const auto is_lower = [&](std::size_t other) { return hits[other].first < hits[hit].first; };
    auto end = ends.empty() || is_lower(ends.back()) ? ends.end()
                                                     : std::ranges::partition_point(ends, is_lower);
    if (end != ends.begin()) before[hit] = end[-1];
    if (end == ends.end()) {
      ends.push_back(hit);
    } else {
      *end = hit;
    }
  }
  for (std::size_t at = ends.size(); at-- > 1;) ends[at - 1] = before[ends[at]];
  return ends;
}

}  // namespace

template <class Visit>
void AnchorIndex::for_each_word(Sequence string, Visit visit) const {
  constexpr std::uint64_t base = 0x9E3779B97F4A7C15;
  std::uint64_t oldest = 1;
  for (std::size_t at = 0; at < word_length_; ++at) oldest *= base;
  std::uint64_t rolling = 0;
  LimitPoller poller(budget_, 1 << 18);
  for (std::size_t at = 0; at < string.size(); ++at, poller.step()) {
    rolling =
        rolling * base + string[at] - (at >= word_length_ ? oldest * string[at - word_length_] : 0);
    const std::uint64_t hash = (rolling ^ rolling >> 29) * base;
    if (at + 1 >= word_length_ && (hash >> 24 & (sampling_ - 1)) == 0)
      visit(at + 1 - word_length_, hash);
  }
}

/// Words with the same upper half of the hash count as equal here, and `chain` checks each hit.
std::size_t AnchorIndex::slot_of(std::uint64_t hash) const {
  const auto upper = static_cast<std::uint32_t>(hash >> 32);
  std::size_t slot = upper & (slots_.size() - 1);
  while (slots_[slot].place != 0 && slots_[slot].hash != upper)
    slot = (slot + 1) & (slots_.size() - 1);
  return slot;
}

AnchorIndex::AnchorIndex(Sequence string, Budget& budget)
    : string_(string),
      budget_(budget),
      word_length_(word_length_for(string)),
      sampling_(std::min(max_sampling, std::bit_ceil(string.size() / max_indexed_words + 1))),
      slots_(std::bit_ceil(2 * string.size() / sampling_ + 2), Slot{}, budget) {
  std::size_t room = slots_.size() * 3 / 4;
  for_each_word(string, [&](std::size_t place, std::uint64_t hash) {
    Slot& slot = slots_[slot_of(hash)];
    if (slot.place != 0) {
      slot.place = nowhere<std::uint32_t>;
    } else if (room > 0) {
      --room;
      slot = {static_cast<std::uint32_t>(hash >> 32), static_cast<std::uint32_t>(place + 1)};
    }
  });
}

std::vector<Anchor> AnchorIndex::chain(Sequence other) const {
  Buffer<Anchor> hits(budget_);
  for_each_word(other, [&](std::size_t place, std::uint64_t hash) {
    const std::uint32_t found = slots_[slot_of(hash)].place;
    if (found != 0 && found != nowhere<std::uint32_t>) hits.push_back({found - 1, place});
  });
  const Reservation held(hits.size() * (2 * sizeof(std::size_t) + sizeof(Anchor)), budget_);
  std::vector<Anchor> anchors;
  Anchor end;
  for (const std::size_t hit : longest_ascent(hits)) {
    Anchor anchor = hits[hit];
    if (anchor.first < end.first || anchor.second < end.second) continue;
    const Sequence rest = string_.subspan(anchor.first);
    anchor.length = std::ranges::mismatch(rest, other.subspan(anchor.second)).in1 - rest.begin();
    if (anchor.length < word_length_) continue;
    anchors.push_back(anchor);
    end = {anchor.first + anchor.length, anchor.second + anchor.length};
  }
  return anchors;
}

double anchored_share(Sequence first, Sequence second, Budget& budget) {
  if (first.size() > second.size()) std::swap(first, second);
  const std::vector<Anchor> anchors = AnchorIndex(second, budget).chain(first);
  // Chance anchors form chains too, but seldom on one diagonal.
  constexpr std::size_t near = 16;
  const auto is_near = [&](const Anchor& a, const Anchor& b) {
    return b.first + a.second + near - a.first - b.second <= 2 * near;
  };
  std::size_t covered = 0;
  for (std::size_t at = 0; at < anchors.size(); ++at) {
    const bool has_neighbour = at > 0 && is_near(anchors[at - 1], anchors[at]);
    covered += has_neighbour || anchors[at].length >= 4 * near ? anchors[at].length : 0;
  }
  return static_cast<double>(covered) / static_cast<double>(first.size() + 1);
}

bool are_related(const Sequences& sequences, Budget& budget) {
  constexpr std::size_t max_pairs = 9;
  constexpr double min_share = 0.15;
  const std::size_t strings = sequences.size();
  const std::size_t pairs = strings < 3 ? strings - 1 : std::min(strings, max_pairs);
  const std::vector<double> shares = make_in_parallel(pairs, [&](std::size_t pair) {
    const std::size_t string = pair * strings / pairs;
    return anchored_share(sequences[string], sequences[(string + 1) % strings], budget);
  });
  // One unrelated string spoils two pairs.
  const std::size_t related =
      std::ranges::count_if(shares, [](double share) { return share >= min_share; });
  return related > 0 && 3 * related >= pairs;
}

std::size_t central_string(const Sequences& sequences, Budget& budget) {
  constexpr std::size_t candidates = 3;
  std::vector<std::size_t> order = sequences.indices();
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t at) { return sequences[at].size(); });
  if (order.size() < candidates) return order[0];
  // Of the three longest, it is the longer one of the closest pair.
  const std::vector<double> shares = make_in_parallel(candidates, [&](std::size_t left_out) {
    return anchored_share(sequences[order[left_out == 0 ? 1 : 0]],
                          sequences[order[left_out == 2 ? 1 : 2]], budget);
  });
  return order[shares[0] > 2 * std::max(shares[1], shares[2]) ? 1 : 0];
}

}  // namespace lcsdd::internal
