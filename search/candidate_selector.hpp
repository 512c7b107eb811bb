// Rates all the moves of a layer, and gives states to the most promising only.
#pragma once

#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/search/guide.hpp>

#include <algorithm>
#include <functional>
#include <vector>

namespace lcsdd::internal {

struct Rating {
  /// About this many candidates are kept, or all.
  std::size_t wanted = 1;
  /// A candidate is dropped if its score is more than this below the best one's.
  float window = std::numeric_limits<float>::infinity();
  /// Up to this much is added to each score at random.
  float noise = 0;
  std::uint64_t seed = 0;
};

/// A layer is cut into the same chunks on any number of threads, so the result is deterministic.
template <Model M>
class CandidateSelector {
 public:
  using Cell = typename M::Cell;

  struct End {
    NodeId parent;
    Move move;
  };

  CandidateSelector(const M& model, Guide<M>& guide, Budget& budget)
      : model_(model),
        guide_(guide),
        budget_(budget),
        chunk_size_(std::clamp<std::size_t>((1 << 15) / model.state_size(), 16, 256)),
        candidates_(budget) {}

  void rate(const Layer<Cell>& layer, std::span<const float> scores, const Rating& rating) {
    const std::size_t wanted = rating.wanted;
    const float window = rating.window;
    guide_.prepare(layer, layer.states[std::ranges::max_element(scores) - scores.begin()]);
    rate_every(1, floor_for(layer, scores, wanted), layer, scores, rating);
    if (candidates_.size() > wanted + wanted / 4) {
      std::ranges::nth_element(candidates_, candidates_.begin() + wanted, beats);
      candidates_.resize(wanted);
    }
    if (candidates_.empty() || window == std::numeric_limits<float>::infinity()) return;
    const float best = std::ranges::min(candidates_, beats).score;
    std::erase_if(candidates_, [&](const Candidate& offer) { return offer.score < best - window; });
  }

  /// Calls `visit` with each arc from the rated layer to the terminal.
  template <class Visit>
  void for_each_end(Visit visit) const {
    for (const Chunk& chunk : std::span(chunks_).first(rated_chunks_)) {
      std::ranges::for_each(chunk.ends, visit);
    }
  }

  /// Makes the state of each candidate, and calls `made(child)` on the thread that did.
  template <class Made>
  void make_children(const Layer<Cell>& layer, Layer<Cell>& children, Made made) {
    children.states.resize(candidates_.size());
    children.nodes.resize(candidates_.size());
    for_each_chunk(candidates_.size(), [&](Chunk& chunk, std::size_t first, std::size_t end) {
      for (std::size_t child = first; child < end; ++child) {
        const Candidate& offer = candidates_[child];
        const Move move = apply_move(model_, layer.states[offer.parent], offer.symbol,
                                     children.states[child], chunk.next);
        children.nodes[child] = layer.nodes[offer.parent].after(move);
        made(child);
      }
    });
  }

  void revise(std::size_t child, float score) { candidates_[child].score = score; }

  [[nodiscard]] std::span<const Candidate> candidates() const { return candidates_; }
  [[nodiscard]] std::size_t chunk_size() const { return chunk_size_; }

 private:
  /// The output of one chunk. Aligned to avoid false sharing.
  struct alignas(64) Chunk {
    Successors<Cell> next;
    Buffer<Candidate> candidates;
    Buffer<End> ends;
  };

  /// A score that about `wanted` candidates reach, judged by a sample of a wide layer.
  float floor_for(const Layer<Cell>& layer, std::span<const float> scores, std::size_t wanted) {
    constexpr std::size_t sample = 1024;
    constexpr float lowest = std::numeric_limits<float>::lowest();
    const std::size_t stride =
        std::max(layer.size() / sample, std::min<std::size_t>(layer.size() / 128, 16));
    if (stride < 8) return lowest;
    rate_every(stride, lowest, layer, scores, {});
    const std::size_t rank = (wanted + wanted / 16) / stride;
    if (rank >= candidates_.size()) return lowest;
    std::ranges::nth_element(candidates_, candidates_.begin() + rank, beats);
    return candidates_[rank].score;
  }

  void rate_every(std::size_t stride, float floor, const Layer<Cell>& layer,
                  std::span<const float> scores, const Rating& rating) {
    const auto rate_chunk = [&](Chunk& chunk, std::size_t first, std::size_t end) {
      chunk.candidates.clear();
      chunk.ends.clear();
      ScoringContext<Cell> node{.next = chunk.next,
                                .candidates = chunk.candidates,
                                .floor = floor,
                                .noise = rating.noise,
                                .seed = rating.seed};
      for (std::size_t at = first; at < end; ++at) {
        node.parent = static_cast<NodeId>(at * stride);
        node.state = layer.states[node.parent];
        node.value = layer.nodes[node.parent].value;
        node.score = scores[node.parent];
        chunk.next.clear();
        guide_.rate(node);
        if (chunk.next.end) chunk.ends.push_back({node.parent, *chunk.next.end});
      }
    };
    rated_chunks_ = for_each_chunk(layer.size() / stride, rate_chunk);
    candidates_.clear();
    for (const Chunk& chunk : std::span(chunks_).first(rated_chunks_)) {
      candidates_.insert(candidates_.end(), chunk.candidates.begin(), chunk.candidates.end());
    }
  }

  /// @returns the number of chunks.
  template <class Work>
  std::size_t for_each_chunk(std::size_t count, Work work) {
    constexpr std::size_t max_chunks = 256;
    const std::size_t size = std::max(chunk_size_, count / max_chunks + 1);
    const std::size_t chunks = divide_up(count, size);
    while (chunks_.size() < chunks) {
      chunks_.push_back(
          {{model_.state_size(), budget_}, Buffer<Candidate>(budget_), Buffer<End>(budget_)});
    }
    for_each_index(chunks, [&](std::size_t chunk) {
      if (chunk > 0) budget_.check();
      work(chunks_[chunk], chunk * size, std::min(count, (chunk + 1) * size));
    });
    return chunks;
  }

  const M& model_;
  Guide<M>& guide_;
  Budget& budget_;
  std::size_t chunk_size_;
  std::vector<Chunk> chunks_;
  std::size_t rated_chunks_ = 0;
  Buffer<Candidate> candidates_;
};

}  // namespace lcsdd::internal
