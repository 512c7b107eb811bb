// A priority queue of node ids, for keys that many nodes share.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>

namespace lcsdd::internal {

/// Highest key first, and among equal keys the last pushed.
///
/// Each key has a bucket, a list threaded through the ids, so pushing and erasing take constant
/// time. Only the distinct keys pass through a heap, and they may lie any distance apart.
class BucketQueue {
 public:
  using Key = std::int64_t;

  explicit BucketQueue(Budget& budget)
      : links_(budget), buckets_(budget), spare_(budget), heap_(budget), by_key_(budget) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] bool contains(NodeId id) const {
    return id < links_.size() && links_[id].bucket != no_node;
  }

  void push(NodeId id, Key key) {
    if (id >= links_.size()) links_.resize(id + std::size_t{1});
    if (heap_.size() > 2 * size_ + 64) retire_empty_buckets();
    const NodeId bucket = bucket_for(key);
    const NodeId next = std::exchange(buckets_[bucket].first, id);
    links_[id] = {.previous = no_node, .next = next, .bucket = bucket};
    if (next != no_node) links_[next].previous = id;
    ++size_;
  }

  void erase(NodeId id) {
    const auto [previous, next, bucket] = std::exchange(links_[id], Link{});
    (previous == no_node ? buckets_[bucket].first : links_[previous].next) = next;
    if (next != no_node) links_[next].previous = previous;
    --size_;
  }

  /// The queue must not be empty.
  NodeId top() {
    while (buckets_[heap_.front().second].first == no_node) retire_top_bucket();
    return buckets_[heap_.front().second].first;
  }

 private:
  struct Link {
    NodeId previous = no_node;
    NodeId next = no_node;
    NodeId bucket = no_node;
  };
  struct Bucket {
    Key key = 0;
    NodeId first = no_node;
  };

  NodeId bucket_for(Key key) {
    NodeId bucket = by_key_.find(key, [&](NodeId found) { return buckets_[found].key == key; });
    if (bucket != no_node) return bucket;
    if (spare_.empty()) {
      spare_.push_back(static_cast<NodeId>(buckets_.size()));
      buckets_.emplace_back();
    }
    bucket = spare_.back();
    spare_.pop_back();
    buckets_[bucket].key = key;
    by_key_.insert(key, bucket);
    heap_.emplace_back(key, bucket);
    std::ranges::push_heap(heap_);
    return bucket;
  }

  void retire(NodeId bucket) {
    by_key_.erase(buckets_[bucket].key, bucket);
    spare_.push_back(bucket);
  }

  void retire_top_bucket() {
    retire(heap_.front().second);
    std::ranges::pop_heap(heap_);
    heap_.pop_back();
  }

  /// Empty buckets otherwise leave the heap only at its top, and would pile up below it.
  void retire_empty_buckets() {
    const auto is_empty = [&](const auto& entry) {
      return buckets_[entry.second].first == no_node;
    };
    for (const auto& entry : heap_) {
      if (is_empty(entry)) retire(entry.second);
    }
    std::erase_if(heap_, is_empty);
    std::ranges::make_heap(heap_);
  }

  Buffer<Link> links_;
  Buffer<Bucket> buckets_;
  Buffer<NodeId> spare_;
  Buffer<std::pair<Key, NodeId>> heap_;
  IdTable by_key_;
  std::size_t size_ = 0;
};

}  // namespace lcsdd::internal
