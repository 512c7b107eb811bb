#include <lcsdd/problems/common/solution.hpp>

namespace lcsdd::internal {

std::optional<Value> length_of(const std::optional<Word>& solution) {
  if (!solution) return std::nullopt;
  return static_cast<Value>(solution->size());
}

Status status_of(std::optional<Value> lower_bound, Value upper_bound) {
  if (!lower_bound) return Status::bounded;
  return *lower_bound == upper_bound ? Status::optimal : Status::feasible;
}

Status status_of(const Result& result) {
  if (result.infeasible) return Status::impossible;
  return status_of(length_of(result.solution), result.upper_bound);
}

double gap_of(Value lower_bound, Value upper_bound) {
  return upper_bound == 0 ? 0 : static_cast<double>(upper_bound - lower_bound) / upper_bound;
}

std::string spell(const Word& word, const Instance& instance) {
  std::string text;
  for (const Symbol symbol : word) {
    if (instance.tokens && !text.empty()) text += ' ';
    text += instance.alphabet[symbol];
  }
  return text;
}

std::vector<Places> embed(const Word& word, const Instance& instance) {
  std::vector<Places> positions;
  for (const Word& string : instance.strings) {
    Places& places = positions.emplace_back();
    for_each_place(word, string, [&](std::size_t place) { places.push_back(place); });
  }
  return positions;
}

}  // namespace lcsdd::internal
