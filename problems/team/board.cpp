#include <lcsdd/problems/team/board.hpp>

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/problems/common/rules.hpp>

#include <fmt/core.h>

#include <utility>

namespace lcsdd::internal {

std::optional<std::string> find_flaw(const Instance& instance, const Findings& findings) {
  const Sequences sequences{instance.strings, instance.alphabet.size()};
  if (findings.length() > findings.upper_bound) return "the solution is longer than the bound";
  if (std::ranges::any_of(findings.witness, [&](auto at) { return at >= sequences.size(); })) {
    return "the witness has a string that the instance lacks";
  }
  if (instance.arcs.empty() && !findings.positions.empty()) {
    return "only arc-preserving takes positions";
  }
  if (findings.solution.empty()) return {};
  if (const std::size_t at = first_failing_string(findings.solution, sequences);
      at < sequences.size()) {
    return fmt::format("the solution is no subsequence of string {}", at + 1);
  }
  const auto breach = find_breach(instance, findings.solution, findings.positions);
  return breach ? "the solution breaks the problem's rule: " + *breach : breach;
}

void Board::enter(Findings findings) {
  const std::scoped_lock lock(mutex_);
  if (findings.length() > best_.length()) {
    best_.solution = std::move(findings.solution);
    best_.positions = std::move(findings.positions);
    best_.solution_source = std::move(findings.solution_source);
    ++version_;
  }
  if (findings.upper_bound < best_.upper_bound) {
    best_.upper_bound = findings.upper_bound;
    best_.witness = std::move(findings.witness);
    best_.bound_source = std::move(findings.bound_source);
    ++version_;
  }
}

Findings Board::best() const {
  const std::scoped_lock lock(mutex_);
  return best_;
}

Value Board::length() const {
  const std::scoped_lock lock(mutex_);
  return best_.length();
}

Value Board::upper_bound() const {
  const std::scoped_lock lock(mutex_);
  return best_.upper_bound;
}

std::optional<Findings> Board::news(std::uint64_t& version) const {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(version, version_) == version_) return {};
  return best_;
}

}  // namespace lcsdd::internal
