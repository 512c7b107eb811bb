#include <lcsdd/search/steps.hpp>

#include <algorithm>

namespace lcsdd::internal {

std::vector<Symbol> symbols_to(NodeId node, std::span<const ExactStep> steps) {
  std::vector<Symbol> symbols;
  for (; steps[node].parent != no_node; node = steps[node].parent) {
    symbols.push_back(steps[node].symbol);
  }
  std::ranges::reverse(symbols);
  return symbols;
}

Graft::~Graft() {
  for (const PathId path : paths_) tree_.release(path);
}

PathId Graft::path_to(NodeId node) {
  for (; paths_[node] == empty_path && steps_[node].parent != no_node; node = steps_[node].parent) {
    missing_.push_back(node);
  }
  PathId path = paths_[node] == empty_path ? stem_ : paths_[node];
  for (; !missing_.empty(); missing_.pop_back()) {
    path = paths_[missing_.back()] = tree_.extend(path, steps_[missing_.back()].symbol);
  }
  return path;
}

}  // namespace lcsdd::internal
