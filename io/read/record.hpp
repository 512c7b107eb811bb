// A string as a reader finds it, before it is split into symbols.
#pragma once

#include <lcsdd/problems/common/instance.hpp>

#include <cstddef>
#include <functional>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

using BasePairs = std::vector<BasePair>;

/// Its views need to last only while it is being added.
struct Record {
  /// Empty: it is called after its file and line.
  std::string_view name{};
  /// Where it starts in its file.
  std::size_t line = 0;
  std::string_view text{};
  /// Whether `text` is valid UTF-8 and meant as that. Otherwise a byte is a Latin-1 character.
  bool utf8 = false;
  /// The pairs among the bytes of `text`, if the file gives a structure. It is called only where
  /// they are needed, so that one faulty structure does not bar the other uses of a collection.
  std::function<BasePairs()> structure{};
};

}  // namespace lcsdd::internal
