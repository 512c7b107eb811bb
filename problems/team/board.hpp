// The best solution and bound that a process has heard of.
#pragma once

#include <lcsdd/problems/common/solution.hpp>

#include <cstdint>
#include <mutex>
#include <string>

namespace lcsdd::internal {

struct Findings {
  /// Empty if none is known.
  Word solution{};
  std::vector<Places> positions{};
  std::string solution_source{};

  Value upper_bound = unbounded;
  std::vector<std::size_t> witness{};
  std::string bound_source{};

  [[nodiscard]] Value length() const { return static_cast<Value>(solution.size()); }
};

/// Why findings from outside cannot be true of the instance, as far as that takes no search.
std::optional<std::string> find_flaw(const Instance& instance, const Findings& findings);

/// All members may be called from any thread.
class Board {
 public:
  /// Keeps the better solution and the better bound.
  void enter(Findings findings);

  [[nodiscard]] Findings best() const;
  [[nodiscard]] Value length() const;
  [[nodiscard]] Value upper_bound() const;

  /// The best findings, if they have changed since `version`, which it brings up to date.
  [[nodiscard]] std::optional<Findings> news(std::uint64_t& version) const;

 private:
  mutable std::mutex mutex_;
  Findings best_;
  std::uint64_t version_ = 0;
};

}  // namespace lcsdd::internal
