#include <lcsdd/bounds/rest_tables.hpp>

#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>

namespace lcsdd::internal {
namespace {

RestView shape_of(const Sequences& sequences) {
  return {.strings = sequences.size(),
          .letters = sequences.letters,
          .cells = round_up(sequences.size(), rest_block),
          .stride = sequences.longest() + 3};
}

/// The symbol whose match leaves this rest.
Symbol symbol_before(Sequence string, std::size_t rest) { return string[string.size() - rest]; }

}  // namespace

RestTables::RestTables(const Sequences& sequences, Budget& budget)
    : sequences_(sequences),
      budget_(budget),
      view_(shape_of(sequences)),
      too_much_(static_cast<Rest>(view_.stride - 1)),
      after_(view_.letters * view_.strings * view_.stride, 0, budget),
      before_(after_.size(), too_much_, budget) {
  view_.after = after_.data();
  for (std::size_t row = 0; row < view_.letters * view_.strings; ++row) {
    budget.check();
    const Sequence string = sequences[row % view_.strings];
    const auto is_match = [&](std::size_t rest) {
      return symbol_before(string, rest) == row / view_.strings;
    };
    Rest* after = &after_[row * view_.stride];
    Rest* before = &before_[row * view_.stride];
    for (std::size_t rest = 1; rest <= string.size(); ++rest) {
      after[rest + 1] = is_match(rest) ? static_cast<Rest>(rest) : after[rest];
    }
    for (std::size_t rest = string.size(); rest >= 1; --rest) {
      before[rest] = is_match(rest) ? static_cast<Rest>(rest + 1) : before[rest + 1];
    }
  }
  add_level();
}

std::size_t RestTables::level_bytes(const Sequences& sequences) {
  const RestView shape = shape_of(sequences);
  return shape.strings * shape.stride * shape.cells * sizeof(Rest);
}

bool RestTables::grow(Value length, std::size_t reserve) {
  const std::size_t before = levels_.size();
  while (missing_rows(length) > 0 && budget_.free_bytes() >= reserve + level_bytes(sequences_)) {
    add_level();
  }
  return levels_.size() > before;
}

std::size_t RestTables::missing_rows(Value length) const {
  const std::size_t levels = std::max<std::size_t>(length, levels_.size()) - levels_.size();
  return levels * view_.strings * view_.stride;
}

RestView RestTables::view(Value length) const {
  RestView view = view_;
  view.needs = levels_[std::min<std::size_t>(length, levels_.size()) - 1].data();
  return view;
}

std::vector<Rest> RestTables::root() const {
  std::vector<Rest> rests(view_.cells, nowhere<Rest>);
  for (std::size_t string = 0; string < view_.strings; ++string) {
    rests[string] = static_cast<Rest>(sequences_[string].size() + 1);
  }
  return rests;
}

void RestTables::add_level() {
  Buffer<Rest> level(level_bytes(sequences_) / sizeof(Rest), budget_);
  for_each_index(view_.strings, level.size() >= 1 << 16, [&](std::size_t string) {
    budget_.check();
    add_rows(string, &level[string * view_.stride * view_.cells]);
  });
  levels_.push_back(std::move(level));
}

/// A match's row is the minimum of the later matches' rows for one symbol fewer, with each suffix
/// then extended back to the previous occurrence of the match's letter.
void RestTables::add_rows(std::size_t string, Rest* rows) const {
  const std::size_t cells = view_.cells;
  const auto merge = kernels().narrow.merge;
  const Sequence symbols = sequences_[string];
  std::vector<Rest> later(cells, levels_.empty() ? 1 : too_much_);
  std::fill_n(rows, cells, too_much_);
  for (std::size_t rest = 1; rest <= symbols.size(); ++rest) {
    Rest* row = rows + rest * cells;
    const Rest* before = &before_[symbol_before(symbols, rest) * view_.strings * view_.stride];
    kernels_.look_up(view_, before, later.data(), row);
    std::fill(row + view_.strings, row + cells, 0);
    Rest most = 0;
    for (std::size_t cell = 0; cell < cells; ++cell) most = std::max(most, row[cell]);
    if (most == too_much_) std::fill_n(row, cells, too_much_);
    if (levels_.empty()) continue;
    merge(later.data(), &levels_.back()[(string * view_.stride + rest) * cells], cells);
  }
}

}  // namespace lcsdd::internal
