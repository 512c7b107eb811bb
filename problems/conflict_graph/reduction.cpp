#include <lcsdd/problems/conflict_graph/reduction.hpp>

#include <lcsdd/bounds/letter_counts.hpp>

#include <algorithm>

namespace lcsdd::internal {
namespace {

PairTables consecutive_tables(const Sequences& sequences, Budget& budget) {
  constexpr std::size_t most_strings = 16;
  PairTables pairs;
  for (const StringPair& pair : consecutive_pairs(std::min(sequences.size(), most_strings), {})) {
    pairs.add(sequences, {pair}, reserve_beside_tables(budget), budget);
    if (pairs.views.size() < pair.second) break;
  }
  return pairs;
}

}  // namespace

Reduction::Reduction(const Instance& instance, Budget& budget)
    : sequences_{instance.strings, instance.alphabet.size()},
      is_repetition_free_(instance.problem == Problem::repetition_free),
      budget_(budget),
      held_(sequences_.symbols() * sizeof(Symbol), budget),
      reversed_(sequences_, Direction::backward),
      index_(reversed_.view(), budget),
      suffixes_(consecutive_tables(sequences_, budget)),
      prefixes_(consecutive_tables(reversed_.view(), budget)),
      letters_(shared_letters(sequences_)) {}

void Reduction::for_each_match(Value length, const std::function<bool(Match, Sides)>& visit) const {
  const auto suffices = [&](Sides sides) { return sides.before + 1 + sides.after >= length; };
  const std::size_t strings = sequences_.size();
  std::vector<std::uint32_t> match(strings);
  std::vector<Sides> sides(strings);
  LimitPoller poller(budget_, 1 << 14);
  for (match[0] = 0; match[0] < sequences_[0].size(); ++match[0], poller.step()) {
    const Symbol letter = sequences_[0][match[0]];
    sides[0] = narrowed({}, match, 0);
    if (!suffices(sides[0]) || !std::ranges::binary_search(letters_, letter)) continue;
    // Backtracking: strings before `depth` have their places, and that one's are tried last first.
    for (std::size_t depth = 1, entered = 0; depth > 0; poller.step()) {
      if (depth == strings) {
        const Sides own = is_repetition_free_ ? by_letters(sides.back(), match) : sides.back();
        if (suffices(own) && !visit(match, own)) return;
        poller.step(is_repetition_free_ ? letters_.size() : 0);
        entered = --depth;
        continue;
      }
      const auto size = static_cast<std::uint32_t>(sequences_[depth].size());
      const auto passed = index_.after(depth, depth > entered ? 0 : size - match[depth], letter);
      if (passed == LetterIndex::none) {
        entered = --depth;
        continue;
      }
      match[entered = depth] = size - passed;
      sides[depth] = narrowed(sides[depth - 1], match, depth);
      if (suffices(sides[depth])) ++depth;
    }
  }
}

Sides Reduction::narrowed(Sides sides, Match match, std::size_t string) const {
  const auto rest = [&](std::size_t of) {
    return static_cast<std::uint32_t>(sequences_[of].size()) - match[of];
  };
  sides = {std::min(sides.before, static_cast<Value>(match[string])),
           std::min(sides.after, static_cast<Value>(rest(string) - 1))};
  if (string == 0) return sides;
  const std::size_t other = string - 1;
  if (other < prefixes_.views.size()) {
    sides.before = std::min(sides.before, prefixes_.views[other].at(rest(other), rest(string)));
  }
  if (other < suffixes_.views.size()) {
    sides.after =
        std::min(sides.after, suffixes_.views[other].at(match[other] + 1, match[string] + 1));
  }
  return sides;
}

Sides Reduction::by_letters(Sides sides, Match match) const {
  Sides letters{0, 0};
  for (const Symbol letter : letters_) {
    bool is_before = letter != sequences_[0][match[0]];
    bool is_after = is_before;
    for (std::size_t string = 0; string < match.size() && (is_before || is_after); ++string) {
      const auto rest = static_cast<std::uint32_t>(sequences_[string].size()) - match[string];
      is_before = is_before && index_.after(string, rest, letter) != LetterIndex::none;
      is_after = is_after && index_.after(string, 0, letter) < rest;
    }
    letters = {letters.before + (is_before ? 1 : 0), letters.after + (is_after ? 1 : 0)};
  }
  return {std::min(sides.before, letters.before), std::min(sides.after, letters.after)};
}

Value Reduction::between(Match first, Match second) const {
  auto bound = static_cast<Value>(second[0] - first[0] - 1);
  for (const PairView& pair : suffixes_.views) {
    const std::size_t a = pair.first_cell;
    const std::size_t b = pair.second_cell;
    bound = std::min(bound, pair.at(first[a] + 1, first[b] + 1) - pair.at(second[a], second[b]));
  }
  return bound;
}

double Reduction::all_matches() const {
  std::vector<double> products(letters_.size(), 1);
  std::vector<std::uint32_t> counts(sequences_.letters);
  for (const Sequence string : sequences_.strings) {
    for (const Symbol letter : string) ++counts[letter];
    for (std::size_t at = 0; at < letters_.size(); ++at) {
      products[at] *= std::exchange(counts[letters_[at]], 0);
    }
  }
  return std::accumulate(products.begin(), products.end(), 0.0);
}

}  // namespace lcsdd::internal
