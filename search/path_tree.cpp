#include <lcsdd/search/path_tree.hpp>

#include <algorithm>
#include <utility>

namespace lcsdd::internal {

PathId PathTree::extend(PathId path, Symbol symbol) {
  if (spare_ == empty_path) {
    if (links_.size() == empty_path) throw Stopped{StopReason::memory};
    links_.push_back({.parent = empty_path, .symbol = no_symbol, .holders = 0});
    spare_ = static_cast<PathId>(links_.size() - 1);
  }
  const PathId longer = std::exchange(spare_, links_[spare_].parent);
  links_[longer] = {.parent = path, .symbol = symbol, .holders = 1};
  hold(path);
  ++size_;
  return longer;
}

void PathTree::hold(PathId path) {
  if (path != empty_path) ++links_[path].holders;
}

void PathTree::release(PathId path) {
  while (path != empty_path && --links_[path].holders == 0) {
    const PathId parent = std::exchange(links_[path].parent, spare_);
    spare_ = std::exchange(path, parent);
    --size_;
  }
}

std::vector<Symbol> PathTree::symbols(PathId path) const {
  std::vector<Symbol> symbols;
  for (; path != empty_path; path = links_[path].parent) {
    if (links_[path].symbol != no_symbol) symbols.push_back(links_[path].symbol);
  }
  std::ranges::reverse(symbols);
  return symbols;
}

}  // namespace lcsdd::internal
