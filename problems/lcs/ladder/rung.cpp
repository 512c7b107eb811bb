#include <lcsdd/problems/lcs/ladder/rung.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

#include <cstdint>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {

constexpr std::size_t cells_per_number = sizeof(std::uint32_t) / sizeof(Coordinate);

std::span<const PairView> pairs_beside(std::span<const TableView> tables,
                                       const Projection& projection) {
  const std::size_t triples = std::ranges::count(tables, std::size_t{3}, &TableView::strings);
  const bool has_all = triples > 0 && triples >= triples_of(projection.sequences().size()).size();
  return has_all ? std::span<const PairView>() : projection.model().pairs();
}

SplitOptions split_options(const RungOptions& options, const Sequences& strings,
                           const Budget& budget) {
  // A million parts are more than could ever be searched.
  constexpr double min_share = 1e-6;
  const auto bytes = static_cast<double>(rung_node_bytes(strings.size(), strings.letters, budget));
  return {.width = options.width,
          .node_bytes = static_cast<std::size_t>(bytes / options.memory_share),
          .narrows = options.splits,
          .min_share = options.width == no_node ? min_share : 0};
}

}  // namespace

class Rung::Expander final : public BlockExpander<Coordinate> {
 public:
  Expander(Rung& rung, RungState& state, const Projection& projection, Budget& budget)
      : rung_(rung),
        options_(state.options),
        result_(state.result),
        pairs_(pairs_beside(options_.tables, projection)),
        strings_(projection.sequences()),
        budget_(budget) {}

  [[nodiscard]] std::size_t state_size() const override { return padded(strings_.size()); }

  void expand(const BlockView<Coordinate>& parents, Value /*target*/,
              Children<Coordinate>& children) override {
    if (!kernel_) kernel_.emplace(strings_, budget_);
    const Value depth = parents.value;
    const Points points{parents.cells, parents.size(), parents.state_size};
    if (options_.steer) {
      result_.target = std::max(result_.target, options_.steer(depth, parents.size()));
      rung_.raise_target(result_.target);
    }
    Rows<Coordinate>& states = children.block.states;
    make_children(points, depth, states);
    children.block.value = depth + 1;
    if (options_.window) options_.window->add(depth, points);
    if (!states.empty() || depth <= result_.depth) return;

    if (options_.window) result_.ending = options_.window->trace_back(strings_);
    result_.depth = depth;
    // The other parts of split layers now need only look for something longer.
    rung_.raise_target(depth + 1);
  }

  /// Splits at the median of the widest axis, which keeps together nodes that may dominate others.
  std::size_t halve(Block<Coordinate>& block) const override {
    Coordinate* const cells = block.states[block.first].data();
    const Points points{cells, block.size(), state_size()};
    const Box box(points);
    std::size_t axis = 0;
    for (std::size_t other = 1; other < points.cells; ++other) {
      if (box.extent(other) > box.extent(axis)) axis = other;
    }
    std::vector<std::size_t> counts(box.extent(axis));
    for (std::size_t i = 0; i < points.count; ++i) ++counts[points[i][axis] - box.low[axis]];
    std::size_t last = 0;
    for (std::size_t passed = counts[0]; 2 * passed < points.count && last + 2 < counts.size();) {
      passed += counts[++last];
    }
    return point_kernels().partition(cells, points.count, points.cells, axis,
                                     static_cast<Coordinate>(box.low[axis] + last), nullptr);
  }

  void release_memory() override { kernel_.reset(); }

  /// The code is a depth, and then the padded states.
  [[nodiscard]] std::vector<std::uint32_t> pack(const Block<Coordinate>& block) const override {
    const std::size_t cells = block.size() * state_size();
    std::vector<std::uint32_t> code(1 + cells / cells_per_number, block.value);
    std::memcpy(&code[1], block.states[block.first].data(), cells * sizeof(Coordinate));
    return code;
  }

  [[nodiscard]] Block<Coordinate> unpack(std::span<const std::uint32_t> code) const override {
    Block<Coordinate> block(state_size(), budget_);
    if (code.empty()) {
      block.states.add();
      return block;
    }
    const std::size_t cells = (code.size() - 1) * cells_per_number;
    require_of_subproblem(cells > 0 && cells % state_size() == 0 && code[0] <= strings_.longest());
    block.value = static_cast<Value>(block.depth = code[0]);
    block.states.reserve(cells / state_size());
    block.states.resize(cells / state_size());
    std::memcpy(block.states.data(), &code[1], cells * sizeof(Coordinate));
    for (std::size_t i = 0; i < cells; ++i) {
      const std::size_t string = i % state_size();
      const bool is_string = string < strings_.size();
      const Coordinate position = block.states.data()[i];
      // Each move passes a symbol of every string.
      require_of_subproblem(is_string ? position >= code[0] && position <= strings_[string].size()
                                      : position == 0);
    }
    return block;
  }

 private:
  void make_children(Points parents, Value depth, Rows<Coordinate>& children) {
    const Value target = rung_.target();
    const auto count = static_cast<double>(parents.count);
    // The lower of two measurements, since a busy machine spoils single ones.
    const RungProgress progress{parents, depth, target, count * std::ranges::min(seconds_per_node_),
                                seconds_so_far_};
    if (options_.on_layer) options_.on_layer(progress);
    if (options_.more_tables) tables_ = options_.more_tables(progress);
    if (std::ranges::any_of(tables_,
                            [&](auto& view) { return view.table->scope().floor > target; })) {
      throw std::logic_error("internal error: a table does not serve its rung's target");
    }
    const bool fills = options_.filled && options_.filled->scope().has(depth + 1);
    const LetterExpander::Request request{.length = std::max(1, target - depth),
                                          .pairs = pairs_,
                                          .tables = tables_,
                                          .filled = fills ? options_.filled : nullptr};
    const double start = budget_.elapsed_seconds();
    if (options_.spread) {
      options_.spread(kernel_->letters, parents, request, children);
    } else {
      kernel_->letters.expand(parents, request, children);
    }
    const double seconds = budget_.elapsed_seconds() - start;
    seconds_so_far_ += seconds;
    seconds_per_node_ = {seconds / count, seconds_per_node_[0]};
  }

  Rung& rung_;
  const RungOptions& options_;
  RungResult& result_;
  std::span<const PairView> pairs_;
  Sequences strings_;
  Budget& budget_;
  std::optional<RungKernel> kernel_;
  std::span<const TableView> tables_ = options_.tables;
  double seconds_so_far_ = 0;
  /// Of the last two layers.
  std::array<double, 2> seconds_per_node_{};
};

Rung::Expanders Rung::expander_for(Rung& rung, RungState& state, const Projection& projection,
                                   Budget& budget) {
  Expanders expanders;
  expanders.push_back(std::make_unique<Expander>(rung, state, projection, budget));
  return expanders;
}

Rung::Rung(const Projection& projection, RungOptions given, Budget& budget)
    : RungState{std::move(given)},
      SplitSearch(expander_for(*this, *this, projection, budget),
                  split_options(options, projection.sequences(), budget), Reporter(incumbent),
                  budget) {}

void Rung::unpack(Value target, const PackedSubproblems& subproblems) {
  result.target = std::max(1, target);
  const bool has_header = options.header && !subproblems.empty() && !subproblems[0].code.empty();
  if (!has_header) return SplitSearch::unpack(target, subproblems);
  SplitSearch::unpack(target, {subproblems.begin() + 1, subproblems.end()});
}

PackedSubproblems Rung::pack() const {
  PackedSubproblems packed = SplitSearch::pack();
  if (options.header) packed.insert(packed.begin(), *options.header);
  return packed;
}

RungResult compile_rung(const Projection& projection, RungOptions options, Budget& budget,
                        Value target) {
  Rung rung(projection, std::move(options), budget);
  run_to_end(rung, {}, target);
  return std::move(rung.result);
}

std::vector<std::array<std::size_t, 3>> triples_of(std::size_t strings) {
  std::vector<std::array<std::size_t, 3>> triples;
  if (strings <= 3) return triples;
  for (std::size_t third = 2; third < strings; ++third) {
    for (std::size_t second = 1; second < std::min(third, row_block); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        const bool neighbours = first % 2 == 0 && second == first + 1;
        if (third < row_block || neighbours) triples.push_back({first, second, third});
      }
    }
  }
  return triples;
}

/// A node is stored in two layers, in its letter's list, and in some lists of each busy thread.
std::size_t rung_node_bytes(std::size_t strings, std::size_t letters, const Budget& budget) {
  const std::size_t busy = std::min<std::size_t>(budget.threads(), letters);
  return (7 + 3 * busy) * padded(strings) * sizeof(Coordinate);
}

RungKernel::RungKernel(const Sequences& sequences, Budget& budget)
    : strings(make_in_parallel(sequences.size(),
                               [&](std::size_t string) {
                                 return Occurrences(sequences[string], sequences.letters, budget);
                               })),
      letters(strings, sequences.letters, budget) {}

}  // namespace lcsdd::internal::lcs
