// Seeded instances of awkward shapes, the same on every platform.
#pragma once

#include <lcsdd/problems/common/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace lcsdd::test {

/// How many of its `cases` a slow test runs: a fifth under AddressSanitizer, and otherwise all.
template <class Count>
constexpr Count share_of(Count cases) {
#ifdef __SANITIZE_ADDRESS__
  cases /= 5;
#endif
  return cases;
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t word() { return engine_(); }

  /// Both ends are included.
  template <class Number = std::size_t>
  Number between(std::size_t low, std::size_t high) {
    return static_cast<Number>(low + word() % (high - low + 1));
  }

  bool one_in(std::size_t chances) { return between(1, chances) == 1; }

  template <class Choice>
  Choice one_of(std::initializer_list<Choice> choices) {
    return choices.begin()[between(0, choices.size() - 1)];
  }

  std::vector<Symbol> string(std::size_t length, std::size_t letters) {
    std::vector<Symbol> symbols(length);
    for (Symbol& symbol : symbols) symbol = between<Symbol>(0, letters - 1);
    return symbols;
  }

 private:
  std::mt19937_64 engine_;
};

/// Names the strings and the letters by their numbers.
inline Instance instance_of(std::vector<std::vector<Symbol>> strings, std::size_t letters) {
  Instance instance{.strings = std::move(strings)};
  for (std::size_t string = 0; string < instance.strings.size(); ++string) {
    instance.names.push_back(std::to_string(string));
  }
  for (std::size_t letter = 0; letter < letters; ++letter) {
    instance.alphabet.push_back(std::to_string(letter));
  }
  return instance;
}

/// Independent strings of one length.
inline Instance uniform_instance(std::uint64_t seed, std::size_t count, std::size_t length,
                                 std::size_t letters) {
  Random random(seed);
  std::vector<std::vector<Symbol>> strings(count);
  for (auto& string : strings) string = random.string(length, letters);
  return instance_of(std::move(strings), letters);
}

/// A copy in which one symbol in so many is changed, deleted, or has a new one after it.
inline std::vector<Symbol> mutated(const std::vector<Symbol>& ancestor, std::size_t letters,
                                   std::size_t one_in, Random& random) {
  std::vector<Symbol> copy;
  for (const Symbol symbol : ancestor) {
    const bool changes = random.one_in(one_in);
    if (!changes || random.one_in(3)) copy.push_back(symbol);
    if (changes && !random.one_in(3)) copy.push_back(random.between<Symbol>(0, letters - 1));
  }
  return copy;
}

/// Such copies of one ancestor.
inline Instance family_instance(std::uint64_t seed, std::size_t count, std::size_t length,
                                std::size_t letters, std::size_t one_in) {
  Random random(seed);
  const std::vector<Symbol> ancestor = random.string(length, letters);
  std::vector<std::vector<Symbol>> strings(count);
  for (auto& string : strings) string = mutated(ancestor, letters, one_in, random);
  return instance_of(std::move(strings), letters);
}

struct InstanceShape {
  std::size_t min_strings = 1;
  std::size_t max_strings = 6;
  std::size_t max_length = 14;
  std::size_t max_letters = 24;
};

/// Most instances have few letters and long strings, since only those make diagrams wide. Some have
/// related strings, and some a string that is short or empty.
inline Instance random_instance(std::uint64_t seed, const InstanceShape& shape = {}) {
  Random random(seed);
  const std::size_t letters = random.one_in(4) ? random.between(1, shape.max_letters)
                                               : std::min(random.between(2, 4), shape.max_letters);
  const bool related = random.one_in(letters > 6 ? 2 : 6);
  const std::vector<Symbol> ancestor = random.string(shape.max_length, letters);
  std::vector<std::vector<Symbol>> strings(random.between(shape.min_strings, shape.max_strings));
  for (auto& string : strings) {
    const std::size_t shortest = random.one_in(12) ? 0 : shape.max_length * 2 / 3;
    const std::size_t length = random.one_in(80) ? 0 : random.between(shortest, shape.max_length);
    string = random.string(length, letters);
    for (std::size_t at = 0; related && at < length; ++at) {
      if (!random.one_in(5)) string[at] = ancestor[at * ancestor.size() / length];
    }
  }
  return instance_of(std::move(strings), letters);
}

}  // namespace lcsdd::test
