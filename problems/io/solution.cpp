#include <lcsdd/problems/io/solution.hpp>

#include <stdexcept>

namespace lcsdd::internal {

std::optional<Value> length_of(const std::optional<Word>& solution) {
  if (!solution) return std::nullopt;
  return static_cast<Value>(solution->size());
}

Status status_of(std::optional<Value> lower_bound, Value upper_bound) {
  if (!lower_bound) return Status::bounded;
  return *lower_bound == upper_bound ? Status::optimal : Status::feasible;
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
    places.reserve(word.size());
    for (std::size_t at = 0; at < string.size() && places.size() < word.size(); ++at) {
      if (string[at] == word[places.size()]) places.push_back(at);
    }
    if (places.size() < word.size()) {
      throw std::logic_error("the solution is not a common subsequence");
    }
  }
  return positions;
}

std::vector<Places> positions_of(const Result& result, const Instance& instance) {
  return result.positions.empty() ? embed(result.solution.value(), instance) : result.positions;
}

}  // namespace lcsdd::internal
