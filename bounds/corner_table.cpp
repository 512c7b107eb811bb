#include <lcsdd/bounds/corner_table.hpp>

#include <bit>
#include <cstring>

namespace lcsdd::internal {

Corners::Corners(Points reversed, std::span<const Coordinate> counts, Budget& budget)
    : below_high_(budget) {
  if (reversed.count == 0) return;
  const Box box(reversed);
  const std::size_t strings = counts.size();
  std::array<Coordinate, row_block> low{};
  bool is_rounded = false;
  for (std::size_t string = 0; string < strings; ++string) {
    low[string] = box.low[string];
    view_.high[string] = static_cast<Coordinate>(counts[string] + 1 - low[string]);
    view_.shifts[string] = static_cast<std::uint8_t>(std::bit_width((box.extent(string) - 1) >> 8));
    is_rounded |= view_.shifts[string] > 0;
  }
  // Each corner is written as a whole block, whose end the next one overwrites.
  below_high_.resize(reversed.count * strings + row_block);
  std::uint8_t* const stored = below_high_.data();
  for (std::size_t corner = 0; corner < reversed.count; ++corner) {
    std::array<Coordinate, row_block> ranks{};
    copy_point(reversed[corner], row_block, ranks.data());
    std::array<std::uint8_t, row_block> bytes{};
    for (std::size_t at = 0; at < row_block; ++at)
      bytes[at] = static_cast<std::uint8_t>(ranks[at] - low[at]);
    for (std::size_t at = 0; is_rounded && at < strings; ++at) {
      bytes[at] =
          static_cast<std::uint8_t>((reversed[corner][at] - box.low[at]) >> view_.shifts[at]);
    }
    std::memcpy(stored + corner * strings, bytes.data(), row_block);
  }
  view_.count = reversed.count;
  view_.below_high = stored;
}

}  // namespace lcsdd::internal
