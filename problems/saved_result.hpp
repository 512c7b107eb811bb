// What a result file claims.
#pragma once

#include <lcsdd/problems/common/solution.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace lcsdd::internal {

/// The fields of schema 1 that can be checked. No number but `gap` is negative or beyond a `Value`.
/// Nothing else about them is known to hold.
struct SavedResult {
  Problem problem = Problem::lcs;
  std::optional<std::string> pattern{};
  /// The kind and the text of each.
  std::vector<std::pair<std::string, std::string>> more_patterns{};
  std::size_t strings = 0;
  std::size_t alphabet = 0;
  LengthRange lengths{};
  std::vector<std::string> names{};

  Status status = Status::bounded;
  std::optional<Value> lower_bound{};
  Value upper_bound = 0;
  std::optional<Value> root_bound{};
  std::optional<bool> tight{};
  std::optional<double> gap{};
  std::optional<std::string> solution{};
  std::optional<std::vector<Places>> positions{};
  std::optional<std::vector<std::size_t>> witness{};
  std::optional<Value> certified_bound{};

  struct Optima {
    std::string count;
    std::vector<std::string> solutions;
  };
  std::optional<Optima> optima{};
};

}  // namespace lcsdd::internal
