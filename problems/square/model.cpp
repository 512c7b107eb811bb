#include <lcsdd/problems/square/model.hpp>

#include <lcsdd/bounds/letter_counts.hpp>

#include <algorithm>
#include <numeric>

namespace lcsdd::internal::variants {

std::vector<CutRange> cuts_around(Sequence half, const Sequences& sequences) {
  std::vector<CutRange> ranges;
  for (const Sequence string : sequences.strings) {
    CutRange range{.high = static_cast<Cell>(string.size())};
    for (std::size_t at = 0; at < half.size(); ++at) {
      while (string[range.low++] != half[at]) continue;
      while (string[--range.high] != half[half.size() - 1 - at]) continue;
    }
    ranges.push_back(range);
  }
  return ranges;
}

std::vector<Cell> central_cuts(Sequence half, const Sequences& sequences) {
  std::vector<Cell> cuts;
  for (const auto [low, high] : cuts_around(half, sequences)) {
    cuts.push_back(std::midpoint(low, high));
  }
  return cuts;
}

Halves::Halves(const Sequences& sequences, std::span<const CutRange> ranges, Budget& budget)
    : held_(2 * sequences.symbols() * sizeof(Symbol), budget), letters_(sequences.letters) {
  for (std::size_t string = 0; string < sequences.size(); ++string) {
    const Sequence symbols = sequences[string];
    strings_.emplace_back(symbols.begin(), symbols.begin() + ranges[string].high);
    strings_.emplace_back(symbols.begin() + ranges[string].low, symbols.end());
  }
}

Solution square_of(Sequence half) {
  Word word(half.begin(), half.end());
  word.insert(word.end(), half.begin(), half.end());
  return {std::move(word)};
}

namespace {

constexpr Cell dead_cut = nowhere<Cell>;

std::size_t cells_for(const std::vector<Cuts>& cuts) {
  std::size_t cells = cuts.size();
  for (const Cuts& of_string : cuts) cells += of_string.count;
  return cells;
}

}  // namespace

std::vector<Cuts> all_cuts(const Sequences& sequences) {
  std::vector<Cuts> cuts;
  for (const Sequence string : sequences.strings) {
    cuts.push_back({.count = static_cast<Cell>(string.size() + 1)});
  }
  return cuts;
}

SquareTables::SquareTables(const Sequences& given, Budget& budget)
    : sequences(given), letters(shared_letters(given)) {
  constexpr std::size_t max_pairs = 8;
  strings = std::make_shared<StringTables<Cell>>(
      given, consecutive_pairs(std::min(given.size(), max_pairs), {}), budget);
}

SquareModel::SquareModel(const SquareTables& tables, std::vector<Cuts> cuts)
    : Model(tables.sequences, tables.strings, {.ordered = cells_for(cuts), .gain = 2, .copies = 2}),
      tables_(tables),
      cuts_(std::move(cuts)),
      first_cells_{strings()} {
  for (const Cuts& of_string : cuts_) first_cells_.push_back(first_cells_.back() + of_string.count);
}

template <class Visit>
void SquareModel::for_each_cut(Row state, std::size_t string, Visit visit) const {
  const Cuts cuts = cuts_[string];
  const Cell* const ends = &state[first_cells_[string]];
  for (Cell cut = cuts.before(state[string]); cut < cuts.count; ++cut) {
    if (ends[cut] != dead_cut) visit(cuts[cut] - state[string], length(string) - ends[cut]);
  }
}

void SquareModel::root(Blank zeros) const {
  for (std::size_t string = 0; string < strings(); ++string) {
    for (Cell cut = 0; cut < cuts_[string].count; ++cut) {
      zeros[first_cells_[string] + cut] = cuts_[string][cut];
    }
  }
}

/// Cheaper than `step`: most letters fail, and the first live cut nearly always decides.
bool SquareModel::can_append(Row state, Symbol letter) const {
  for (std::size_t string = 0; string < strings(); ++string) {
    const Cuts& cuts = cuts_[string];
    const Row ends = state.subspan(first_cells_[string], cuts.count);
    const auto goes_on = [&](Cell end) {
      return end != dead_cut && positions().step(string, end, letter) != dead_cut;
    };
    if (std::ranges::none_of(
            ends.subspan(cuts.before(positions().step(string, state[string], letter))), goes_on)) {
      return false;
    }
  }
  return true;
}

bool SquareModel::step(Row state, Symbol letter, Blank child) const {
  for (std::size_t string = 0; string < strings(); ++string) {
    child[string] = positions().step(string, state[string], letter);
    const std::size_t live = first_cells_[string] + cuts_[string].before(child[string]);
    std::fill(&child[first_cells_[string]], child.data() + live, dead_cut);
    for (std::size_t cell = live; cell < first_cells_[string + 1]; ++cell) {
      child[cell] =
          state[cell] == dead_cut ? dead_cut : positions().step(string, state[cell], letter);
    }
  }
  return true;
}

void SquareModel::expand(Row state, Successors<Cell>& next) const {
  LimitPoller poller = poller_for(next);
  for (const Symbol letter : tables_.letters) {
    poller.step(state.size());
    if (can_append(state, letter)) try_move(state, letter, next);
  }
  if (next.moves.empty()) next.end = Move{};
}

/// Further symbols must occur twice after the first copy's position, once on each side of a cut.
Value SquareModel::upper_bound(Row state) const {
  auto half = static_cast<Cell>(positions().pair_bound(state) / 2);
  for (std::size_t string = 0; string < strings(); ++string) {
    Cell most = 0;
    for_each_cut(state, string,
                 [&](Cell before, Cell after) { most = std::max(most, std::min(before, after)); });
    half = std::min(half, most);
  }
  return static_cast<Value>(2 * half);
}

void SquareModel::rests(Row state, Rests& lengths) const {
  lengths.assign(2 * strings(), 0);
  for (std::size_t string = 0; string < strings(); ++string) {
    std::uint64_t most = 0;
    for_each_cut(state, string, [&](Cell before, Cell after) {
      const std::uint64_t product = std::uint64_t{before} * after;
      if (product < most) return;
      most = product;
      lengths[2 * string] = before;
      lengths[2 * string + 1] = after;
    });
  }
}

float SquareModel::score(Row state, std::span<const float> by_length) const {
  float sum = 0;
  for (std::size_t string = 0; string < strings(); ++string) {
    float best = 2 * by_length[0];
    for_each_cut(state, string, [&](Cell before, Cell after) {
      best = std::max(best, by_length[before] + by_length[after]);
    });
    sum += best;
  }
  return sum;
}

Solution SquareModel::solution_of(Word path, Value /*value*/) const { return square_of(path); }

std::vector<std::uint32_t> SquareModel::describe(Row state) const {
  std::vector<std::uint32_t> ends;
  for (std::size_t string = 0; string < strings(); ++string) {
    ends.push_back(std::ranges::min(state.subspan(first_cells_[string], cuts_[string].count)));
  }
  return ends;
}

}  // namespace lcsdd::internal::variants
