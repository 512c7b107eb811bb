#include <lcsdd/problems/lcs/dive.hpp>

#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/search/piece_pool.hpp>

#include <algorithm>
#include <deque>
#include <mutex>

namespace lcsdd::internal::lcs {
namespace {

/// Room for the children of one batch.
struct Brood {
  Brood(const RestView& view, std::size_t parents, Budget& budget)
      : rests(parents * view.letters * view.cells, nowhere<Rest>, budget),
        links(parents * view.letters, budget) {}

  Buffer<Rest> rests;
  Buffer<RestLink> links;
};

/// Some nodes of one depth. Their links count from the start of the batch above.
struct Batch {
  const Batch* above = nullptr;
  Value depth = 0;
  std::size_t count = 1;
  const Rest* rests = nullptr;
  const RestLink* links = nullptr;
};

Word backwards_from(const Batch* batch, std::size_t node) {
  Word word;
  for (; batch->above != nullptr; batch = batch->above) {
    word.push_back(batch->links[node].letter);
    node = batch->links[node].parent;
  }
  return word;
}

/// A batch's children should stay in the cache, and those of a hundred depths in the reserve.
std::size_t batch_size(const RestView& view, std::size_t reserve, int threads) {
  const std::size_t bytes = std::min<std::size_t>(1 << 17, reserve / 128 / threads);
  const std::size_t per_parent = std::max<std::size_t>(1, view.letters) * view.cells * sizeof(Rest);
  return std::clamp<std::size_t>(bytes / per_parent, 1, max_rest_parents);
}

}  // namespace

class Dive::Search {
 public:
  Search(Dive& dive, Value target, const std::function<Value(Word)>& found, Word beginning = {})
      : dive_(dive), target_(target), found_(found), beginning_(std::move(beginning)) {}

  void run(const std::vector<Rest>& rests, bool on_all_threads) {
    spread({.depth = static_cast<Value>(beginning_.size()), .rests = rests.data()},
           on_all_threads ? 1 : no_node);
  }

 private:
  /// Goes on as tasks, until the tree is cut into enough pieces.
  void spread(const Batch& batch, std::size_t pieces) {
    std::deque<Brood> broods;
    if (pieces >= std::size_t{128} * (dive_.budget_.threads() - 1)) {
      LimitPoller poller(dive_.budget_, 64);
      return descend(batch, broods, 0, poller);
    }
    dive_.budget_.check();
    const Batch children = expand(batch, broods, 0);
    const std::size_t parts = (children.count + dive_.batch_ - 1) / dive_.batch_;
    for_each_index(parts, [&](std::size_t part) {
      spread(part_of(children, part * dive_.batch_), pieces * parts);
    });
  }

  void descend(const Batch& batch, std::deque<Brood>& broods, std::size_t level,
               LimitPoller& poller) {
    poller.step();
    const Batch children = expand(batch, broods, level);
    for (std::size_t first = 0; first < children.count; first += dive_.batch_) {
      descend(part_of(children, first), broods, level + 1, poller);
    }
  }

  Batch expand(const Batch& batch, std::deque<Brood>& broods, std::size_t level) {
    dive_.nodes_.fetch_add(batch.count, std::memory_order_relaxed);
    if (batch.depth >= target_) report(batch);
    const Value target = target_;
    if (target <= batch.depth || target == unbounded) return {.count = 0};
    const RestView view = dive_.tables_.view(target - batch.depth);
    if (level == broods.size()) broods.emplace_back(view, dive_.batch_, dive_.budget_);
    auto& [rests, links] = broods[level];
    return {.above = &batch,
            .depth = batch.depth + 1,
            .count = kernels_.expand(view, batch.rests, batch.count, rests.data(), links.data()),
            .rests = rests.data(),
            .links = links.data()};
  }

  [[nodiscard]] Batch part_of(Batch batch, std::size_t first) const {
    batch.count = std::min(dive_.batch_, batch.count - first);
    batch.rests += first * cells_;
    batch.links += first;
    return batch;
  }

  void report(const Batch& batch) {
    const std::scoped_lock lock(reporting_);
    for (std::size_t node = 0; node < batch.count && batch.depth >= target_; ++node) {
      Word word = backwards_from(&batch, node);
      word.insert(word.end(), beginning_.rbegin(), beginning_.rend());
      if (dive_.direction_ == Direction::forward) std::ranges::reverse(word);
      target_ = found_(std::move(word));
    }
  }

  const RestKernels& kernels_ = rest_kernels();
  Dive& dive_;
  std::size_t cells_ = dive_.tables_.view(1).cells;
  std::atomic<Value> target_;
  const std::function<Value(Word)>& found_;
  Word beginning_;
  std::mutex reporting_;
};

Dive::Dive(const Sequences& sequences, Direction direction, Budget& budget)
    : strings_(sequences, direction),
      direction_(direction),
      budget_(budget),
      tables_(strings_.view(), budget),
      reserve_(budget.free_bytes() / 4),
      batch_(batch_size(tables_.view(1), reserve_, budget.threads())) {}

double Dive::forecast_nodes(Value target) {
  // A row costs about as much to build as a node to search.
  const double nodes = sample(target);
  if (nodes <= static_cast<double>(tables_.missing_rows(target))) return nodes;
  return tables_.grow(target, reserve_) ? sample(target) : nodes;
}

double Dive::sample(const std::vector<Rest>& start, Value needed, std::size_t walks) {
  const std::size_t cells = tables_.view(1).cells;
  Brood children(tables_.view(1), batch_, budget_);
  double nodes = 0;
  std::uint64_t luck = 0;
  for (std::size_t walk = 0; walk < walks; ++walk) {
    budget_.check();
    std::vector<Rest> layer = start;
    // The nodes of the layer that each node of the sample stands for.
    double weight = 1;
    for (Value length = needed; length > 0 && !layer.empty(); --length) {
      const std::size_t made =
          rest_kernels().expand(tables_.view(length), layer.data(), layer.size() / cells,
                                children.rests.data(), children.links.data());
      nodes += weight * static_cast<double>(made);
      const std::size_t kept = std::min(made, batch_);
      if (kept < made) weight *= static_cast<double>(made) / static_cast<double>(kept);
      layer.clear();
      for (std::size_t child = 0; child < made; ++child) {
        luck = mix(luck, 1);
        if (luck % (made - child) >= kept - layer.size() / cells) continue;
        layer.insert(layer.end(), &children.rests[child * cells],
                     &children.rests[child * cells] + cells);
      }
    }
  }
  return nodes / static_cast<double>(walks);
}

void Dive::search(Value target, const std::function<Value(Word)>& found) {
  Search(*this, target, found).run(tables_.root(), true);
}

std::vector<Rest> Dive::rests_after(const Word& beginning) const {
  const RestView view = tables_.view(1);
  std::vector<Rest> rests = tables_.root();
  std::vector<Rest> next = rests;
  for (const Symbol letter : beginning) {
    require_of_piece(letter < view.letters);
    rest_kernels().look_up(view, view.after + letter * view.strings * view.stride, rests.data(),
                           next.data());
    rests.swap(next);
  }
  return rests;
}

Pieces Dive::children_of(const Word& beginning, const std::vector<Rest>& rests,
                         Value needed) const {
  const RestView view = tables_.view(needed);
  Brood brood(view, 1, budget_);
  Pieces children;
  for (std::size_t made =
           rest_kernels().expand(view, rests.data(), 1, brood.rests.data(), brood.links.data());
       made-- > 0;) {
    children.emplace_back(Piece{.code = beginning}).code.push_back(brood.links[made].letter);
  }
  return children;
}

Pieces Dive::search_for(Pieces pieces, double seconds, Value first_target,
                        const std::function<Value(Word)>& found) {
  // The last piece to end keeps the other threads waiting.
  const double max_nodes = seconds / 8 * timed_nodes_ / timed_seconds_;
  std::atomic<Value> target = first_target;
  std::mutex finding;
  const std::function<Value(Word)> one_at_a_time = [&](Word word) -> Value {
    const std::scoped_lock lock(finding);
    if (std::ssize(word) >= target) target = found(std::move(word));
    return target;
  };
  const std::uint64_t nodes_before = nodes_;
  std::atomic<double> spent = 0;
  pieces = PiecePool(std::move(pieces), seconds, budget_).run([&](Piece piece) {
    const Value sought = target;
    if (sought == unbounded) return Pieces();
    const std::vector<Rest> rests = rests_after(piece.code);
    const Value needed = sought - static_cast<Value>(piece.code.size());
    if (needed > 1 && sample(rests, needed, 1 + 32 / batch_) > max_nodes) {
      return children_of(piece.code, rests, needed);
    }
    const double start = budget_.elapsed_seconds();
    Search(*this, sought, one_at_a_time, std::move(piece.code)).run(rests, false);
    spent += budget_.elapsed_seconds() - start;
    return Pieces();
  });
  timed_nodes_ += static_cast<double>(nodes_ - nodes_before);
  timed_seconds_ += spent;
  return pieces;
}

}  // namespace lcsdd::internal::lcs
