// A pass: layers of nodes that cover every common subsequence of some length.
#pragma once

#include "files.hpp"
#include "layer.hpp"
#include "strings.hpp"

#include <cstdint>
#include <numeric>

namespace lcsdd::check {

/// Take any common subsequence of the pass's strings with `target` symbols or more, and read it in
/// the pass's direction. Then some node of layer t covers the positions after its first t symbols.
struct Pass {
  bool is_forward = true;
  int target = 0;
  std::vector<int> strings{};
  /// The place of each layer in the store.
  std::vector<std::streamoff> layers{};
  /// Whether all further layers are empty.
  bool has_ended = false;
};

/// An earlier pass in the other direction, as a test of nodes that need some more symbols.
struct Filter {
  const Pass* pass;
  /// For each of its strings, the cell of the tested node that holds it.
  std::vector<std::size_t> cells;
  Layer layer;
  bool has_layer = false;
};

/// The same for two of the pass's strings, read in the other direction.
struct PairFilter {
  std::size_t a;
  std::size_t b;
  PairTable table;
};

/// Compiles one pass, layer by layer.
class Compiler {
 public:
  Compiler(const Moves& moves, int letters, std::vector<Filter> filters, Reader& in,
           LayerStore& store, Meter& meter)
      : nodes(moves.lengths.size()),
        moves_(moves),
        letters_(letters),
        filters_(std::move(filters)),
        in_(in),
        store_(store),
        meter_(meter) {
    nodes.cells.assign(nodes.width, 0);
  }

  /// Sets how many more symbols a node must have room for.
  void need(int needed) {
    needed_ = std::max(needed, 0);
    filter_cells_ = 0;
    for (Filter& filter : filters_) {
      const bool is_stored = needed_ < std::ssize(filter.pass->layers);
      filter.has_layer = is_stored || filter.pass->has_ended;
      filter.layer = Layer(Rows(filter.cells.size()));
      if (is_stored) store_.load(filter.pass->layers[needed_], filter.layer);
      meter_.require_room(filter_cells_ += filter.layer.nodes.cells.size() / 4);
    }
  }

  /// Whether the node leaves too little of some string, or no room for any node of some filter.
  bool is_hopeless(const int* node) {
    for (std::size_t i = 0; i < moves_.lengths.size(); ++i) {
      if (moves_.lengths[i] - node[i] < needed_) return true;
    }
    for (Filter& filter : filters_) {
      std::ranges::fill(left_, 0);
      for (std::size_t at = 0; at < filter.cells.size(); ++at) {
        left_[at] = moves_.lengths[filter.cells[at]] - node[filter.cells[at]];
      }
      if (filter.has_layer && !filter.layer.has_cover(left_.data())) return true;
    }
    return std::ranges::any_of(pairs, [&](const PairFilter& pair) {
      return !pair.table.has_room(moves_.lengths[pair.a] - node[pair.a],
                                  moves_.lengths[pair.b] - node[pair.b], needed_);
    });
  }

  /// The next layer is the children that are neither covered nor hopeless.
  void add_exact_layer() {
    Rows minimal = Layer(children()).without_covered();
    nodes.cells.clear();
    for (std::size_t node = 0; node < minimal.size(); ++node) {
      if (!is_hopeless(minimal[node])) nodes.add(minimal[node]);
    }
  }

  /// Numbers all positions in the certificate's order. Any order is sound.
  void read_labels() {
    labels_.resize(moves_.lengths.size());
    const std::int64_t count =
        std::reduce(moves_.lengths.begin(), moves_.lengths.end(), std::ssize(labels_));
    in_.require(count < nowhere, "the strings are too long for labels");
    for (int label = 0; label < count; ++label) {
      const int string = in_.number(std::ssize(labels_) - 1);
      in_.require(std::ssize(labels_[string]) <= moves_.lengths[string],
                  "a string has too many labels");
      labels_[string].push_back(label);
    }
  }

  /// Merges the children into candidates, and keeps those that the certificate marks. Each other
  /// one must be hopeless, or covered by one that is kept.
  void add_merged_layer() {
    const int end = in_.number();
    const auto unmerged = static_cast<std::size_t>(in_.number());
    const Rows made = children(/*prunes=*/false);
    Rows dropped(nodes.width);
    std::vector<std::pair<int, std::size_t>> order;
    for (std::size_t child = 0; child < made.size(); ++child) {
      int label = 0;
      for (std::size_t i = 0; i < labels_.size(); ++i)
        label = std::max(label, labels_[i][made[child][i]]);
      label < end ? order.push_back({label, child}) : dropped.add(made[child]);
    }
    std::ranges::sort(order);
    Rows candidates(nodes.width);
    for (std::size_t at = 0; at < order.size(); ++at) {
      if (at <= unmerged || order[at].first != order[at - 1].first)
        candidates.add(made[order[at].second]);
      merge(candidates[candidates.size() - 1], made[order[at].second], nodes.width);
    }

    const std::string& marks = in_.word();
    in_.require(marks.size() == candidates.size() / 4 + 1 &&
                    marks.find_first_not_of("0123456789abcdef") == std::string::npos,
                "the marks do not fit the layer's candidates");
    nodes.cells.clear();
    for (std::size_t at = 0; at < candidates.size(); ++at) {
      const int digit = marks[at / 4] <= '9' ? marks[at / 4] - '0' : marks[at / 4] - 'a' + 10;
      ((digit >> at % 4 & 1) != 0 ? nodes : dropped).add(candidates[at]);
    }
    Layer kept(nodes);
    for (std::size_t at = 0; at < dropped.size(); ++at) {
      in_.require(kept.has_cover(dropped[at]) || is_hopeless(dropped[at]),
                  "a node is dropped, but is neither covered nor hopeless");
    }
  }

  Rows nodes;
  std::vector<PairFilter> pairs{};

 private:
  Rows children(bool prunes = true) {
    Rows made(nodes.width);
    std::vector<int> child(nodes.width);
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      meter_.expand_node();
      meter_.require_room(filter_cells_ + made.cells.size() + letters_ * nodes.width);
      for (int letter = 0; letter < letters_; ++letter) {
        if (moves_.step(nodes[node], letter, child.data(), prunes ? needed_ : 0))
          made.add(child.data());
      }
    }
    return made;
  }

  const Moves& moves_;
  int letters_;
  std::vector<Filter> filters_;
  Reader& in_;
  LayerStore& store_;
  Meter& meter_;
  int needed_ = 0;
  /// A quarter of those in the filters' layers, which are not copied.
  std::size_t filter_cells_ = 0;
  std::vector<int> left_ = std::vector<int>(nodes.width);
  /// By string and position.
  std::vector<std::vector<int>> labels_;
};

}  // namespace lcsdd::check
