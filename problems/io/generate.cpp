// The standard fixes the output of std::mt19937_64, but not that of its distributions. So the
// draws here use the engine's integers directly.
#include <lcsdd/problems/io/generate.hpp>

#include <lcsdd/problems/io/record.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <stdexcept>
#include <utility>

namespace lcsdd {
namespace internal {
namespace {

/// Probabilities are whole multiples of 1 / `certain`.
constexpr std::uint64_t certain = std::uint64_t{1} << 32;

std::uint64_t scale(std::uint64_t weight, double factor) {
  return static_cast<std::uint64_t>(static_cast<double>(weight) * factor);
}

/// Letters and digits, then the upper quarter of Latin-1: no format gives these a special meaning.
CodePoints make_alphabet(std::size_t size) {
  if (size == 4) return decode("ACGT");
  if (size == 20) return decode("ACDEFGHIKLMNPQRSTVWY");
  CodePoints alphabet = decode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789");
  for (Symbol code_point = 0xC0; code_point <= 0xFF; ++code_point) alphabet.push_back(code_point);
  alphabet.resize(size);
  return alphabet;
}

class Generator {
 public:
  explicit Generator(const GenerateOptions& options)
      : engine_(options.seed), alphabet_(make_alphabet(options.alphabet)) {
    const double skew = options.kind == InstanceKind::skewed ? options.skew : 1.0;
    std::uint64_t sum = 0;
    for (auto weight = certain; sums_.size() < alphabet_.size(); weight = scale(weight, skew)) {
      sum += weight;
      sums_.push_back(sum);
    }
  }

  CodePoints string(std::size_t length) {
    CodePoints symbols(length);
    for (Symbol& place : symbols) place = symbol();
    return symbols;
  }

  CodePoints mutate(const CodePoints& ancestor, double rate) {
    enum Mutation { replacement, insertion, deletion, kinds };
    CodePoints symbols;
    for (const Symbol original : ancestor) {
      if (below(certain) >= scale(certain, rate)) {
        symbols.push_back(original);
        continue;
      }
      const auto mutation = below(kinds);
      if (mutation == replacement) symbols.push_back(other_symbol(original));
      if (mutation == insertion) symbols.insert(symbols.end(), {symbol(), original});
    }
    return symbols;
  }

 private:
  /// Every `limit` here is below 2^39, so the remainder's bias is below 2^-25.
  std::uint64_t below(std::uint64_t limit) { return engine_() % limit; }

  Symbol symbol() {
    return alphabet_[std::ranges::upper_bound(sums_, below(sums_.back())) - sums_.begin()];
  }

  Symbol other_symbol(Symbol original) {
    Symbol other = symbol();
    while (other == original && alphabet_.size() > 1) other = symbol();
    return other;
  }

  std::mt19937_64 engine_;
  CodePoints alphabet_;
  /// The running sums of the symbols' weights.
  std::vector<std::uint64_t> sums_;
};

void check(const GenerateOptions& options) {
  const auto is_fraction = [](double value) { return value >= 0 && value <= 1; };
  if (options.strings == 0 || options.length == 0) {
    throw std::invalid_argument("the number of strings and their length must be at least 1");
  }
  if (options.alphabet == 0 || options.alphabet > GenerateOptions::max_alphabet) {
    throw std::invalid_argument(
        fmt::format("the alphabet must have 1 to {} symbols", GenerateOptions::max_alphabet));
  }
  if (!is_fraction(options.skew) || !is_fraction(options.mutation_rate)) {
    throw std::invalid_argument("the skew and the mutation rate must be from 0 to 1");
  }
}

}  // namespace
}  // namespace internal

Instance generate(const GenerateOptions& options) {
  internal::check(options);
  internal::Generator generator(options);
  const bool related = options.kind == InstanceKind::related;
  const auto ancestor = generator.string(related ? options.length : 0);
  std::vector<internal::Record> records;
  for (std::size_t i = 1; i <= options.strings; ++i) {
    records.push_back({.name = fmt::format("s{}", i),
                       .symbols = related ? generator.mutate(ancestor, options.mutation_rate)
                                          : generator.string(options.length)});
  }
  return internal::encode(std::move(records));
}

}  // namespace lcsdd
