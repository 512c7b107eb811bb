#include <lcsdd/search/back_pointers.hpp>

#include <lcsdd/mdd/model.hpp>

#include <algorithm>
#include <atomic>
#include <numeric>
#include <utility>

namespace lcsdd::internal {

struct BackPointers::Layer {
  Buffer<BackPointer> pointers;
  /// Added to each pointer's parent, to give an index into `above`.
  NodeId first;
  std::uint32_t depth;
  /// This layer counts among the `holders` of that one.
  Layer* above;
  /// The pointers in this layer and all above it: now, and after the last pruning.
  std::size_t total;
  std::size_t kept;
  std::atomic<std::uint32_t> holders = 0;
};

void intrusive_ptr_add_ref(BackPointers::Layer* layer) { ++layer->holders; }

/// A loop, since a path can be too long for recursion.
void intrusive_ptr_release(BackPointers::Layer* layer) {
  while (layer != nullptr && --layer->holders == 0) {
    Budget& budget = layer->pointers.get_allocator().budget();
    BackPointers::Layer* const above = layer->above;
    std::destroy_at(layer);
    budget.deallocate(layer, sizeof *layer);
    layer = above;
  }
}

BackPointers BackPointers::extended(std::span<const BackPointer> pointers, std::size_t first,
                                    Budget& budget) const {
  Buffer<BackPointer> copy(pointers.size(), budget);
  std::ranges::copy(pointers, copy.begin());
  BackPointers next;
  next.last_ = new (budget.allocate(sizeof(Layer)))
      Layer{std::move(copy), static_cast<NodeId>(first),         depth() + 1,
            last_.get(),     this->pointers() + pointers.size(), last_ ? last_->kept : 0};
  if (last_) intrusive_ptr_add_ref(last_.get());
  return next;
}

void BackPointers::prune_if_large() {
  if (!last_) return;
  Budget& budget = last_->pointers.get_allocator().budget();
  // Up to this many pointers are not worth pruning.
  const std::size_t few =
      std::min(budget.free_bytes() / 8 / sizeof(BackPointer), std::size_t{1} << 24);
  if (last_->total <= std::max(few, 2 * last_->kept)) return;
  try {
    prune();
  } catch (const Stopped&) {
    // Pruning lacked memory. The paths are whole, and the search may fit without it.
    last_->kept = last_->total;
  }
}

void BackPointers::prune() {
  std::size_t total = last_->pointers.size();
  Buffer<NodeId> new_ids(last_->pointers.get_allocator());
  for (Layer* layer = last_.get(); layer->above != nullptr; layer = layer->above) {
    Buffer<BackPointer>& parents = layer->above->pointers;
    // Pruning renumbers a layer's nodes, which would break the pointers of any other holder.
    if (layer->above->holders == 1) {
      new_ids.assign(parents.size(), 0);
      for (const BackPointer child : layer->pointers) new_ids[layer->first + child.parent] = 1;
      NodeId kept = 0;
      for (std::size_t parent = 0; parent < parents.size(); ++parent) {
        parents[kept] = parents[parent];
        kept += std::exchange(new_ids[parent], kept);
      }
      for (BackPointer& child : layer->pointers)
        child.parent = new_ids[layer->first + child.parent];
      layer->first = 0;
      parents.resize(kept);
      parents.shrink_to_fit();
    }
    total += parents.size();
  }
  last_->total = last_->kept = total;
}

std::vector<Symbol> BackPointers::path_to(std::size_t node) const {
  std::vector<Symbol> path;
  for (const Layer* layer = last_.get(); layer != nullptr; layer = layer->above) {
    path.push_back(layer->pointers[node].symbol);
    node = layer->first + layer->pointers[node].parent;
  }
  std::ranges::reverse(path);
  return path;
}

std::size_t BackPointers::pointers() const { return last_ ? last_->total : 0; }

std::uint32_t BackPointers::depth() const { return last_ ? last_->depth : 0; }

/// In sorted order, the paths with a common start are neighbours.
std::vector<BackPointers::End> BackPointers::join(std::span<const std::span<const Symbol>> paths,
                                                  Budget& budget) {
  std::vector<End> ends(paths.size());
  std::vector<std::size_t> open(paths.size());
  std::iota(open.begin(), open.end(), 0);
  std::ranges::sort(open, [&](std::size_t a, std::size_t b) {
    return std::ranges::lexicographical_compare(paths[a], paths[b]);
  });
  for (BackPointers layer; !open.empty();) {
    std::vector<BackPointer> pointers;
    for (const std::size_t path : open) {
      if (paths[path].size() == layer.depth()) {
        ends[path].layer = layer;
        continue;
      }
      const BackPointer step{ends[path].node, paths[path][layer.depth()]};
      if (pointers.empty() || pointers.back().parent != step.parent ||
          pointers.back().symbol != step.symbol) {
        pointers.push_back(step);
      }
      ends[path].node = static_cast<NodeId>(pointers.size() - 1);
    }
    std::erase_if(open, [&](std::size_t path) { return paths[path].size() == layer.depth(); });
    layer = layer.extended(pointers, 0, budget);
  }
  return ends;
}

/// The code is written from its end.
std::vector<std::uint32_t> BackPointers::pack(std::size_t first, std::size_t count) const {
  if (count == 1) return path_to(first);
  std::vector<std::uint32_t> code;
  std::vector<NodeId> nodes(count);
  std::iota(nodes.begin(), nodes.end(), static_cast<NodeId>(first));
  for (const Layer* layer = last_.get(); layer != nullptr; layer = layer->above) {
    const auto parent_of = [&](NodeId node) { return layer->first + layer->pointers[node].parent; };
    std::vector<NodeId> parents(nodes.size());
    std::ranges::transform(nodes, parents.begin(), parent_of);
    std::ranges::sort(parents);
    parents.erase(std::unique(parents.begin(), parents.end()), parents.end());
    for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
      const auto parent = std::ranges::lower_bound(parents, parent_of(*node)) - parents.begin();
      code.insert(code.end(), {layer->pointers[*node].symbol, static_cast<NodeId>(parent)});
    }
    code.push_back(static_cast<std::uint32_t>(nodes.size()));
    nodes = std::move(parents);
  }
  code.push_back(no_symbol);
  std::ranges::reverse(code);
  return code;
}

std::vector<std::vector<BackPointer>> BackPointers::unpack(std::span<const std::uint32_t> code) {
  std::vector<std::vector<BackPointer>> layers;
  if (is_one_path(code)) {
    for (const Symbol symbol : code) layers.push_back({{0, symbol}});
    return layers;
  }
  std::size_t parents = 1;
  for (code = code.subspan(1); !code.empty(); code = code.subspan(1 + 2 * parents)) {
    const std::size_t size = code[0];
    require_of_subproblem(size > 0 && 2 * size < code.size());
    std::vector<BackPointer>& layer = layers.emplace_back();
    for (std::size_t i = 0; i < size; ++i) {
      layer.push_back({code[1 + 2 * i], code[2 + 2 * i]});
      require_of_subproblem(layer.back().parent < parents);
    }
    parents = size;
  }
  return layers;
}

}  // namespace lcsdd::internal
