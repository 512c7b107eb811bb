#include <lcsdd/search/parallel/shared_frontier.hpp>

#include <algorithm>
#include <utility>

namespace lcsdd::internal {

SharedFrontier::SharedFrontier(SearchState state)
    : spec(std::move(state.spec)), settled_(state.settled) {
  for (PackedSubproblem& subproblem : state.subproblems) waiting_.push(std::move(subproblem));
}

void SharedFrontier::require_whole() const {
  if (!is_whole_) throw std::bad_alloc();
}

Value SharedFrontier::bound() const {
  require_whole();
  Value bound = std::max(settled_, waiting_.bound());
  for (const auto& entry : assigned_) bound = std::max(bound, entry.second.bound);
  return bound;
}

PackedSubproblems SharedFrontier::assign(int rank, std::size_t count,
                                         std::size_t best_first_bytes) {
  require_whole();
  is_whole_ = false;
  PackedSubproblems batch;
  while (batch.size() < count && !waiting_.empty()) {
    PackedSubproblem next = waiting_.pop(bytes() > best_first_bytes ? NodeSelection::depth_first
                                                                    : NodeSelection::best_first);
    if (next.bound > settled_) batch.push_back(std::move(next));
  }
  if (!batch.empty()) {
    std::ranges::reverse(batch);
    assigned_[rank] = {std::ranges::max_element(batch, {}, &PackedSubproblem::bound)->bound, batch};
  }
  is_whole_ = true;
  return batch;
}

void SharedFrontier::replace(int rank, PackedSubproblems left, Value settled) {
  require_whole();
  is_whole_ = false;
  settled_ = std::max(settled_, settled);
  for (PackedSubproblem& subproblem : left) {
    subproblem.bound = std::min(subproblem.bound, assigned_.at(rank).bound);
    if (subproblem.bound > settled_) waiting_.push(std::move(subproblem));
  }
  assigned_.erase(rank);
  is_whole_ = true;
}

void SharedFrontier::requeue(int rank) {
  if (assigned_.contains(rank)) replace(rank, assigned_.at(rank).subproblems, settled_);
}

std::string SharedFrontier::packed() const {
  require_whole();
  std::size_t count = waiting_.size();
  for (const auto& entry : assigned_) count += entry.second.subproblems.size();
  std::string bytes = pack(spec, settled_, count);
  const auto append = [&](const char* data, std::size_t size) { bytes.append(data, size); };
  const auto add = [&](const PackedSubproblem& subproblem) { pack_into(subproblem, append); };
  waiting_.for_each(add);
  for (const auto& entry : assigned_) std::ranges::for_each(entry.second.subproblems, add);
  return bytes;
}

}  // namespace lcsdd::internal
