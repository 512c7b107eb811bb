// Seeded small instances of every problem.
#pragma once

#include <support/random_instances.hpp>

#include <numeric>

namespace lcsdd::test {

inline constexpr std::initializer_list<Problem> all_variants = {
    Problem::constrained, Problem::palindromic, Problem::square, Problem::repetition_free,
    Problem::arc_preserving};

/// They often cross.
inline std::vector<BasePair> random_arcs(Random& random, std::size_t length) {
  std::vector<std::uint32_t> places(length);
  std::iota(places.begin(), places.end(), 0);
  for (std::size_t at = 1; at < length; ++at) std::swap(places[at], places[random.between(0, at)]);
  std::vector<BasePair> arcs;
  for (std::size_t arc = random.between(length / 5, length / 2); arc-- > 0;) {
    const auto [first, second] = std::minmax(places[2 * arc], places[2 * arc + 1]);
    arcs.push_back({first, second});
  }
  return arcs;
}

/// Most patterns are taken from the first string, so that many are feasible.
inline std::vector<Symbol> random_pattern(Random& random, const Instance& instance) {
  if (random.one_in(8)) return random.string(random.between(0, 3), instance.alphabet.size());
  std::vector<Symbol> pattern;
  for (const Symbol symbol : instance.strings[0]) {
    if (random.one_in(5)) pattern.push_back(symbol);
  }
  return pattern;
}

/// Any mix of the three kinds. Short ones, so that the forbidden ones matter.
inline void add_random_patterns(Random& random, Instance& instance) {
  using enum PatternKind;
  instance.pattern.resize(std::min<std::size_t>(instance.pattern.size(), random.between(0, 3)));
  for (std::size_t count = random.between(1, 3); count > 0; --count) {
    Pattern pattern{random.one_of({required, forbidden, forbidden_substring}),
                    random_pattern(random, instance)};
    pattern.symbols.resize(std::min<std::size_t>(pattern.symbols.size(), random.between(1, 4)));
    if (!pattern.symbols.empty()) instance.more_patterns.push_back(pattern);
  }
}

inline Instance random_variant(Random& random, Problem problem) {
  InstanceShape shape{.min_strings = random.one_in(8) ? 1U : 2U,
                      .max_strings = random.one_of<std::size_t>({2, 2, 3, 4, 8}),
                      .max_length = 13,
                      .max_letters = 40};
  if (problem == Problem::arc_preserving) shape = {2, 2, 11, 6};
  Instance instance = random_instance(random.word(), shape);
  if (problem == Problem::repetition_free && !random.one_in(4)) {
    // With few letters the optimum is their number.
    instance = uniform_instance(random.word(), random.between(2, 3), 14, random.between(5, 9));
    instance.strings[0].resize(random.between(9, 14));
    instance.alphabet.resize(random.one_in(2) ? 40 : 9, "unused");
    for (std::size_t at = 0; at < instance.alphabet.size(); ++at) {
      instance.alphabet[at] = std::to_string(at);
    }
  }
  instance.problem = problem;
  if (problem == Problem::constrained) instance.pattern = random_pattern(random, instance);
  if (problem == Problem::constrained && !random.one_in(3)) add_random_patterns(random, instance);
  for (std::size_t string = 0; string < 2 && problem == Problem::arc_preserving; ++string) {
    instance.arcs.push_back(random_arcs(random, instance.strings[string].size()));
  }
  return instance;
}

}  // namespace lcsdd::test
