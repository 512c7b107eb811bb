// The lengths that reports give for an instance.
#pragma once

#include <lcsdd/problems/instance.hpp>

#include <algorithm>
#include <cstddef>

namespace lcsdd::internal {

struct LengthRange {
  std::size_t shortest = 0;
  std::size_t longest = 0;
};

inline LengthRange length_range(const Instance& instance) {
  const auto [shortest, longest] =
      std::ranges::minmax_element(instance.strings, {}, std::ranges::size);
  return {shortest->size(), longest->size()};
}

}  // namespace lcsdd::internal
