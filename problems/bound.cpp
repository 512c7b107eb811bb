#include <lcsdd/problems/bound.hpp>

#include <algorithm>

namespace lcsdd {

Result bound(const Instance& instance, const BoundOptions& options) {
  Value shortest = internal::unbounded;
  for (const auto& string : instance.strings) {
    shortest = std::min(shortest, static_cast<Value>(string.size()));
  }
  Result result{.upper_bound = shortest, .root_bound = shortest};
  result.trace.push_back({.upper_bound = shortest, .source = "shortest string"});
  if (options.on_progress) options.on_progress(result.trace.back());
  return result;
}

}  // namespace lcsdd
