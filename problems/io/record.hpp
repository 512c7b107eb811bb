// A string before the instance's alphabet is known.
#pragma once

#include <lcsdd/problems/instance.hpp>
#include <lcsdd/problems/io/unicode.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace lcsdd::internal {

struct Record {
  std::string name{};
  CodePoints symbols{};
  /// Where it starts in its file.
  std::size_t line = 0;
};

/// Numbers the symbols that occur in the order of their code points, so that the numbers do not
/// depend on the order of the records.
Instance encode(std::vector<Record> records);

}  // namespace lcsdd::internal
