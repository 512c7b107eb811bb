#include <lcsdd/io/strings.hpp>

#include <lcsdd/io/read/alphabet.hpp>
#include <lcsdd/io/read/formats/brackets.hpp>
#include <lcsdd/io/read/unicode.hpp>
#include <lcsdd/mdd/support/budget.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <stdexcept>

namespace lcsdd {
namespace internal {
namespace {

template <class String, class Encode>
Instance with_provisional_symbols(const std::vector<String>& strings, Problem problem,
                                  const String& pattern, Encode encode) {
  Instance instance{.problem = problem, .pattern = encode(pattern)};
  for (const String& string : strings) {
    instance.strings.push_back(encode(string));
    instance.names.push_back(std::to_string(instance.strings.size()));
  }
  if (problem == Problem::arc_preserving) instance.arcs.resize(strings.size());
  return instance;
}

}  // namespace
}  // namespace internal

Instance instance_of(const std::vector<std::string>& strings, Problem problem,
                     const std::string& pattern) {
  using namespace internal;
  ReadBudget budget(no_limits());
  Instance instance = with_provisional_symbols(strings, problem, pattern, decode);
  number_characters(instance, budget);
  return instance;
}

Instance instance_of_tokens(const std::vector<std::vector<std::string>>& strings, Problem problem,
                            const std::vector<std::string>& pattern) {
  using namespace internal;
  ReadBudget budget(no_limits());
  TokenTable table;
  const auto encode = [&](const std::vector<std::string>& tokens) {
    Word word;
    for (const std::string& token : tokens) {
      if (token.empty()) throw std::invalid_argument("a token is empty");
      word.push_back(table.number_of(to_utf8(token), budget));
    }
    return word;
  };
  Instance instance = with_provisional_symbols(strings, problem, pattern, encode);
  instance.tokens = true;
  table.number(instance, budget);
  return instance;
}

std::vector<BasePair> arcs_of(const std::string& structure) {
  internal::ReadBudget budget(internal::no_limits());
  return internal::pair_brackets(structure, budget);
}

std::string text_of(const Instance& instance, const std::vector<Symbol>& word) {
  return internal::spell(word, instance);
}

std::vector<std::vector<std::size_t>> positions_of(const Instance& instance, const Result& result) {
  if (!result.solution || !result.positions.empty()) return result.positions;
  return internal::embed(*result.solution, instance);
}

}  // namespace lcsdd
