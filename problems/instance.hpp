// The input of every problem.
#pragma once

#include <lcsdd/mdd/types.hpp>

#include <string>
#include <vector>

namespace lcsdd {

struct Instance {
  /// The strings, as indices into `alphabet`. There is at least one, and any may be empty.
  std::vector<std::vector<Symbol>> strings{};
  /// A name for each string, in UTF-8.
  std::vector<std::string> names{};
  /// The text of each symbol that occurs, in UTF-8.
  std::vector<std::string> alphabet{};
};

}  // namespace lcsdd
