#include "textbook_astar.hpp"

#include "textbook_model.hpp"

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <cstdint>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

namespace lcsdd::bench {
namespace {

template <class Key, class Mapped>
using HashMap = std::unordered_map<Key, Mapped, boost::hash<Key>>;

struct Node {
  Positions state;
  Value value = 0;
};

class TextbookAStar {
 public:
  TextbookAStar(const Instance& instance, std::size_t open_limit, std::size_t patience)
      : model_(instance), open_limit_(open_limit), patience_(patience) {}

  Value run() {
    open({model_.root(), 0});
    Value longest_path = -1;
    Value bound = internal::unbounded;
    while (!by_priority_.empty()) {
      const auto [priority, value, id] = *by_priority_.rbegin();
      if (priority <= longest_path) break;
      bound = std::min(bound, priority);
      Node node = close(id);
      if (is_dominated(node)) continue;
      std::vector<Positions> children = model_.successors(node.state);
      if (children.empty()) longest_path = std::max(longest_path, value);
      expanded_with_label_of(node).push_back(std::move(node));
      for (Positions& state : children) {
        Node child{std::move(state), value + 1};
        if (!is_dominated(child)) open(std::move(child));
      }
      shrink();
    }
    return std::min(bound, longest_path);
  }

 private:
  using Id = std::int64_t;

  struct OpenNode {
    Node node;
    Value priority = 0;
  };

  Id open(Node node) {
    const Value priority = node.value + model_.upper_bound(node.state);
    const Id id = next_id_++;
    by_priority_.emplace(priority, node.value, id);
    by_value_.emplace(-node.value, id);
    open_.emplace(id, OpenNode{std::move(node), priority});
    return id;
  }

  Node close(Id id) {
    auto [node, priority] = std::move(open_.extract(id).mapped());
    by_priority_.erase({priority, node.value, id});
    if (by_value_.erase({-node.value, id}) == 0)
      collectors_.erase(model_.label(node.state, shift_));
    return std::move(node);
  }

  std::vector<Node>& expanded_with_label_of(const Node& node) {
    return expanded_[model_.label(node.state, TextbookModel::coarsest)];
  }

  /// Whether the node merges into an expanded one and leaves it unchanged (section 4.2).
  bool is_dominated(const Node& node) {
    const std::vector<Node>& others = expanded_with_label_of(node);
    return std::any_of(others.rbegin(), others.rend(), [&](const Node& other) {
      return other.value >= node.value && TextbookModel::covers(other.state, node.state);
    });
  }

  void shrink() {
    if (open_.size() > open_limit_) {
      use_shift(
          static_cast<int>(std::min<std::size_t>(failures_ / patience_, TextbookModel::coarsest)));
    }
    while (open_.size() > open_limit_ && !by_value_.empty()) collect(by_value_.rbegin()->second);
    failures_ = open_.size() > open_limit_ ? failures_ + 1 : 0;
  }

  void use_shift(int shift) {
    if (std::exchange(shift_, shift) == shift) return;
    for (const auto& [label, id] : collectors_) by_value_.emplace(-open_.at(id).node.value, id);
    collectors_.clear();
  }

  /// Merges a node with the collector of its label, and makes the result the collector.
  void collect(Id id) {
    const Label label = model_.label(open_.at(id).node.state, shift_);
    if (const auto found = collectors_.find(label); found != collectors_.end()) {
      Node merged = close(found->second);
      const Node other = close(id);
      plain::merge(merged.state.data(), other.state.data(), other.state.size());
      merged.value = std::max(merged.value, other.value);
      id = open(std::move(merged));
    }
    by_value_.erase({-open_.at(id).node.value, id});
    collectors_.emplace(label, id);
  }

  TextbookModel model_;
  std::size_t open_limit_;
  std::size_t patience_;
  std::size_t failures_ = 0;
  int shift_ = 0;
  Id next_id_ = 0;
  HashMap<Id, OpenNode> open_;
  std::set<std::tuple<Value, Value, Id>> by_priority_;
  /// The open nodes that are not collectors, the lowest value last.
  std::set<std::pair<Value, Id>> by_value_;
  HashMap<Label, Id> collectors_;
  HashMap<Label, std::vector<Node>> expanded_;
};

}  // namespace

Value textbook_astar(const Instance& instance, std::size_t open_limit, std::size_t patience) {
  return TextbookAStar(instance, open_limit, patience).run();
}

}  // namespace lcsdd::bench
