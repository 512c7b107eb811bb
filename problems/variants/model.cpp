#include <lcsdd/problems/variants/model.hpp>

#include <algorithm>

namespace lcsdd::internal::variants {

bool Model::covers(Row a, Row b) const { return kernels_.covers(a.data(), b.data(), padded_); }

void Model::merge(Blank into, Row from) const { kernels_.merge(into.data(), from.data(), padded_); }

Move Model::apply(Row state, Symbol symbol, Blank child) const {
  std::ranges::fill(child, 0);
  step(state, symbol, child);
  return {symbol, layout_.gain};
}

void Model::rests(Row state, Rests& lengths) const {
  lengths.resize(strings(), boost::container::default_init);
  for (std::size_t string = 0; string < strings(); ++string) {
    lengths[string] = length(string) - state[string];
  }
}

float Model::score(Row state, std::span<const float> by_length) const {
  Rests lengths;
  rests(state, lengths);
  float sum = 0;
  for (const std::uint32_t rest : lengths) sum += by_length[rest];
  return sum;
}

std::size_t Model::axes() const { return positions_fit_points() ? layout_.ordered : 0; }

void Model::locate(Row state, std::span<Coordinate> point) const {
  std::ranges::transform(state.first(layout_.ordered), point.begin(),
                         [](Cell cell) { return static_cast<Coordinate>(cell); });
}

std::vector<Cell> Model::root_state() const {
  std::vector<Cell> state(state_size());
  root(state);
  return state;
}

Value Model::shortest_rest(Row state) const {
  Cell shortest = unbounded;
  for (std::size_t string = 0; string < strings(); ++string) {
    shortest = std::min(shortest, length(string) - state[string]);
  }
  return static_cast<Value>(shortest);
}

std::uint64_t Model::two_positions(Row state, std::size_t first, int shift) const {
  return (std::uint64_t{state[first % strings()]} >> shift << 32) |
         (std::uint64_t{state[(first + 1) % strings()]} >> shift);
}

}  // namespace lcsdd::internal::variants
