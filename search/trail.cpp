#include <lcsdd/search/trail.hpp>

#include <algorithm>
#include <utility>

namespace lcsdd::internal {

std::span<Trail::Link> Trail::add_layer(std::size_t width) {
  const std::size_t carefree_links =
      std::min(budget_.free_bytes() / 8 / sizeof(Link), std::size_t{1} << 24);
  if (links_ > std::max(carefree_links, 2 * links_after_pruning_)) prune();
  layers_.emplace_back(width, budget_);
  links_ += width;
  return layers_.back();
}

std::vector<Symbol> Trail::path_to(NodeId node) const {
  std::vector<Symbol> path(layers_.size());
  for (std::size_t depth = path.size(); depth-- > 0; node = layers_[depth][node].parent) {
    path[depth] = layers_[depth][node].symbol;
  }
  return path;
}

void Trail::prune() {
  Buffer<NodeId> new_ids(budget_);
  for (std::size_t depth = layers_.size(); depth-- > 1;) {
    Buffer<Link>& parents = layers_[depth - 1];
    new_ids.assign(parents.size(), 0);
    for (const Link& child : layers_[depth]) new_ids[child.parent] = 1;
    NodeId kept = 0;
    for (std::size_t parent = 0; parent < parents.size(); ++parent) {
      parents[kept] = parents[parent];
      kept += std::exchange(new_ids[parent], kept);
    }
    for (Link& child : layers_[depth]) child.parent = new_ids[child.parent];
    links_ -= parents.size() - kept;
    if (kept < parents.size())
      parents = Buffer<Link>(parents.begin(), parents.begin() + kept, budget_);
  }
  links_after_pruning_ = links_;
}

}  // namespace lcsdd::internal
