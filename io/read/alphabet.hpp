// Numbers an instance's symbols, in an order that does not depend on the order of its strings.
#pragma once

#include <lcsdd/io/read/read_budget.hpp>
#include <lcsdd/problems/common/instance.hpp>

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace lcsdd::internal {

/// For strings and a pattern of code points: fills the alphabet, and turns them into its indices.
void number_characters(Instance& instance, ReadBudget& budget);

/// The same for whole numbers, which become tokens.
void number_integers(Instance& instance, ReadBudget& budget);

/// Gives each distinct token a provisional number.
class TokenTable {
 public:
  Symbol number_of(std::string_view token, ReadBudget& budget);
  std::size_t size() const { return numbers_.size(); }

  /// Moves the tokens into the alphabet, and turns the provisional numbers into its indices.
  void number(Instance& instance, ReadBudget& budget);

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  std::unordered_map<std::string, Symbol, Hash, std::equal_to<>> numbers_;
};

}  // namespace lcsdd::internal
