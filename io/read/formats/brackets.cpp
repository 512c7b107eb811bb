#include <lcsdd/io/read/formats/brackets.hpp>

#include <lcsdd/io/read/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace lcsdd::internal {
namespace {

constexpr std::string_view openers = "([{<ABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::string_view closers = ")]}>abcdefghijklmnopqrstuvwxyz";
/// Beside the dot, those of Rfam's notation.
constexpr std::string_view unpaired_marks = ".,:_-~";

/// `npos` for a character that is no bracket.
std::size_t kind_of_bracket(char mark) { return std::min(openers.find(mark), closers.find(mark)); }

bool is_unpaired(char mark) { return unpaired_marks.find(mark) != std::string_view::npos; }

}  // namespace

bool is_structure(std::string_view word) {
  return std::ranges::all_of(
      word, [](char mark) { return is_unpaired(mark) || kind_of_bracket(mark) < openers.size(); });
}

BasePairs pair_brackets(const Text& text, std::size_t line, std::string_view structure) {
  try {
    return pair_brackets(structure, text.budget());
  } catch (const std::invalid_argument& error) {
    text.fail(line, error.what());
  }
}

BasePairs pair_brackets(std::string_view structure, ReadBudget& budget) {
  const auto fail_at = [&](std::size_t place, std::string_view fault) {
    throw std::invalid_argument(fmt::format("{} at place {} of the structure {}",
                                            describe_byte(structure[place]), place + 1, fault));
  };
  BasePairs arcs;
  std::array<std::vector<std::uint32_t>, openers.size()> open_arcs;
  for (std::uint32_t place = 0; place < structure.size(); ++place) {
    budget.work(openers.size());
    const char mark = structure[place];
    if (is_unpaired(mark)) continue;
    const std::size_t kind = kind_of_bracket(mark);
    if (kind >= openers.size()) fail_at(place, "is no bracket");
    auto& open = open_arcs[kind];
    // Programs differ in which case of a letter opens, so the one that comes first does.
    const bool opens = is_letter(mark) ? open.empty() || structure[arcs[open.back()].first] == mark
                                       : mark == openers[kind];
    if (opens) {
      open.push_back(static_cast<std::uint32_t>(arcs.size()));
      arcs.push_back({place, place});
    } else {
      if (open.empty()) fail_at(place, "closes no bracket");
      arcs[open.back()].second = place;
      open.pop_back();
    }
  }
  for (const BasePair& arc : arcs) {
    if (arc.first == arc.second) fail_at(arc.first, "is never closed");
  }
  return arcs;
}

std::optional<std::string> to_brackets(BasePairs arcs, std::size_t length) {
  std::ranges::sort(arcs, {}, &BasePair::first);
  std::string structure(length, '.');
  // For each kind, the far ends of the arcs that are open, the innermost at the back.
  std::array<std::vector<std::uint32_t>, openers.size()> ends;
  for (const BasePair& arc : arcs) {
    std::size_t kind = 0;
    for (; kind < ends.size(); ++kind) {
      while (!ends[kind].empty() && ends[kind].back() < arc.first) ends[kind].pop_back();
      if (ends[kind].empty() || arc.second < ends[kind].back()) break;
    }
    if (kind == ends.size()) return std::nullopt;
    ends[kind].push_back(arc.second);
    structure.at(arc.first) = openers[kind];
    structure.at(arc.second) = closers[kind];
  }
  return structure;
}

}  // namespace lcsdd::internal
