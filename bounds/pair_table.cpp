#include <lcsdd/bounds/pair_table.hpp>

#include <lcsdd/bounds/kernels/row_kernels.hpp>

namespace lcsdd::internal {
namespace {

std::size_t words_per_row(std::size_t second_length) { return second_length / 64 + 1; }

}  // namespace

PairTable::PairTable(Sequence first, Sequence second, std::size_t letters, Budget& budget)
    : second_length_(second.size()), blocks_(bytes(first, second) / sizeof(PairBlock), budget) {
  const std::size_t words = words_per_row(second.size());
  Buffer<std::uint64_t> matches(letters * words, 0, budget);
  for (std::size_t bit = 0; bit < second.size(); ++bit) {
    matches[second[second.size() - 1 - bit] * words + bit / 64] |= std::uint64_t{1} << bit % 64;
  }
  Buffer<std::uint64_t> flat(words, ~std::uint64_t{0}, budget);
  std::fill_n(&blocks_[first.size() * 2 * words], 2 * words, PairBlock{});
  const auto fill_row = kernels().pair_table_row;
  LimitPoller poller(budget, 1 << 18);
  for (std::size_t row = first.size(); row-- > 0; poller.step(words)) {
    fill_row(flat.data(), &matches[first[row] * words], words, &blocks_[row * 2 * words]);
  }
}

std::size_t PairTable::bytes(Sequence first, Sequence second) {
  return (first.size() + 1) * 2 * words_per_row(second.size()) * sizeof(PairBlock);
}

std::size_t PairTable::scratch_bytes(Sequence second, std::size_t letters) {
  return (letters + 1) * words_per_row(second.size()) * sizeof(std::uint64_t);
}

PairView PairTable::view(std::size_t first_cell, std::size_t second_cell) const {
  return {.blocks = blocks_.data(),
          .blocks_per_row = static_cast<std::uint32_t>(2 * words_per_row(second_length_)),
          .second_length = static_cast<std::uint32_t>(second_length_),
          .first_cell = static_cast<std::uint32_t>(first_cell),
          .second_cell = static_cast<std::uint32_t>(second_cell)};
}

}  // namespace lcsdd::internal
