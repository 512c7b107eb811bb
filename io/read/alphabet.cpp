#include <lcsdd/io/read/alphabet.hpp>

#include <lcsdd/io/read/text.hpp>
#include <lcsdd/io/read/unicode.hpp>

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

namespace lcsdd::internal {
namespace {

/// A node and its buckets, and later the token's places in the sorted list and the alphabet.
constexpr std::size_t bytes_per_token = 160;

template <class Visit>
void visit_symbols(Instance& instance, ReadBudget& budget, Visit visit) {
  for (auto& string : instance.strings) budget.walk(string, visit);
  budget.walk(instance.pattern, visit);
  for (Pattern& pattern : instance.more_patterns) budget.walk(pattern.symbols, visit);
}

void renumber(Instance& instance, ReadBudget& budget, const std::vector<Symbol>& index_of) {
  visit_symbols(instance, budget, [&](Symbol& symbol) { symbol = index_of[symbol]; });
}

void number_by_value(Instance& instance, ReadBudget& budget, std::string (*text_of)(Symbol)) {
  std::vector<Symbol> index_of;
  visit_symbols(instance, budget, [&](Symbol value) {
    if (value >= index_of.size()) index_of.resize(value + 1, no_symbol);
    index_of[value] = 0;
  });
  const std::size_t size = std::ranges::count(index_of, Symbol{0});
  budget.keep(size * sizeof(std::string));
  instance.alphabet.reserve(size);
  for (Symbol value = 0; value < index_of.size(); ++value) {
    if (index_of[value] == no_symbol) continue;
    index_of[value] = static_cast<Symbol>(instance.alphabet.size());
    instance.alphabet.push_back(text_of(value));
  }
  renumber(instance, budget, index_of);
}

/// Of two whole numbers the one with fewer digits is smaller, and all come before the words.
struct RankedToken {
  std::size_t digits;
  std::string text;
  Symbol number;

  bool operator<(const RankedToken& other) const {
    return digits != other.digits ? digits < other.digits : text < other.text;
  }
};

}  // namespace

void number_characters(Instance& instance, ReadBudget& budget) {
  number_by_value(instance, budget, [](Symbol code_point) {
    std::string text;
    append_utf8(code_point, text);
    return text;
  });
}

void number_integers(Instance& instance, ReadBudget& budget) {
  instance.tokens = true;
  number_by_value(instance, budget, [](Symbol value) { return std::to_string(value); });
}

Symbol TokenTable::number_of(std::string_view token, ReadBudget& budget) {
  if (const auto found = numbers_.find(token); found != numbers_.end()) return found->second;
  budget.keep(bytes_per_token + token.size());
  return numbers_.emplace(token, static_cast<Symbol>(numbers_.size())).first->second;
}

void TokenTable::number(Instance& instance, ReadBudget& budget) {
  std::vector<RankedToken> tokens;
  tokens.reserve(numbers_.size());
  while (!numbers_.empty()) {
    auto node = numbers_.extract(numbers_.begin());
    const std::size_t digits =
        is_digits(node.key()) ? node.key().size() : std::numeric_limits<std::size_t>::max();
    tokens.push_back({digits, std::move(node.key()), node.mapped()});
    budget.work(sizeof(RankedToken));
  }
  std::sort(tokens.begin(), tokens.end(), [&](const auto& one, const auto& other) {
    budget.work(1);
    return one < other;
  });

  std::vector<Symbol> index_of(tokens.size());
  instance.tokens = true;
  instance.alphabet.reserve(tokens.size());
  for (RankedToken& token : tokens) {
    index_of[token.number] = static_cast<Symbol>(instance.alphabet.size());
    instance.alphabet.push_back(std::move(token.text));
  }
  ReadBudget::trim_after_freeing(tokens.size() * bytes_per_token);
  renumber(instance, budget, index_of);
}

}  // namespace lcsdd::internal
