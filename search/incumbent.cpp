#include <lcsdd/search/incumbent.hpp>

#include <algorithm>

namespace lcsdd::internal {

Incumbent::Incumbent(Options options)
    : best_{.value = options.value, .upper_bound = options.upper_bound},
      step_(options.step),
      listener_(std::move(options.listener)),
      value_(options.value),
      lower_bound_(options.value),
      upper_bound_(options.upper_bound) {}

Solution Incumbent::solution() const {
  const std::scoped_lock lock(mutex_);
  return best_.solution;
}

std::vector<std::size_t> Incumbent::witness() const {
  const std::scoped_lock lock(mutex_);
  return best_.witness;
}

Incumbent::Snapshot Incumbent::snapshot() const {
  const std::scoped_lock lock(mutex_);
  return best_;
}

std::optional<Incumbent::Snapshot> Incumbent::news(std::uint64_t& version) const {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(version, version_) == version_) return {};
  return best_;
}

void Incumbent::offer_solution(Solution solution, Value value, std::string source) {
  const std::scoped_lock lock(mutex_);
  if (value <= value_) return;
  best_.solution = std::move(solution);
  best_.solution_source = std::move(source);
  lower_bound_ = std::max<Value>(lower_bound_, value);
  value_ = best_.value = value;
  ++version_;
  if (listener_) listener_(best_, Change::solution);
}

void Incumbent::update_lower_bound(Value bound) {
  const std::scoped_lock lock(mutex_);
  lower_bound_ = std::max<Value>(lower_bound_, bound);
}

void Incumbent::update_upper_bound(Value bound, std::string source,
                                   std::vector<std::size_t> witness, SharedProof proof) {
  if (bound == unbounded) return;
  if (bound > 0) bound -= bound % step_;
  const std::scoped_lock lock(mutex_);
  // Where the empty solution stands for none, the bound of "none exists" is its value.
  if (bound == infeasible && best_.value == 0) bound = 0;
  if (bound >= upper_bound_) return;
  std::ranges::sort(witness);
  best_.witness = std::move(witness);
  best_.proof = std::move(proof);
  best_.bound_source = std::move(source);
  upper_bound_ = best_.upper_bound = bound;
  ++version_;
  if (listener_) listener_(best_, Change::bound);
}

/// The bound comes first, so that a listener has one at every step.
void Incumbent::merge(Snapshot other) {
  update_upper_bound(other.upper_bound, std::move(other.bound_source), std::move(other.witness));
  offer_solution(std::move(other.solution), other.value, std::move(other.solution_source));
}

void Reporter::offer(Value value, const std::function<std::vector<Symbol>()>& path) const {
  if (value <= incumbent_.value()) return;
  incumbent_.offer_solution(decode_ ? decode_(path(), value) : Solution{path()}, value, source_);
}

void Reporter::bound_the_rest(Value bound) const {
  bound = std::max(bound, incumbent_.value());
  if (bound < incumbent_.upper_bound()) incumbent_.update_upper_bound(bound, source_, {}, proof_);
}

}  // namespace lcsdd::internal
