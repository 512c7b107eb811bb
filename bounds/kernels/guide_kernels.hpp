// The inner loops of the beams' guides and of alignment, compiled for each instruction set.
#pragma once

#include <lcsdd/mdd/support/rows.hpp>

#include <cstddef>
#include <cstdint>
#include <span>

namespace lcsdd::internal {

/// A row of floats for each string: `table + rows[string] * stride`.
struct FloatRows {
  const float* table = nullptr;
  std::size_t stride = 0;
  std::span<const std::uint32_t> rows{};
};

/// `sum_chances` reads this many columns.
inline constexpr std::size_t chance_block = 16;

/// Stands for log 0 in `geometric_score`. It is finite, so that differences are too.
inline constexpr float log_of_no_count = -30;

struct ChanceSum {
  float sum;
  float first_term;
  float last_term;
};

/// The scores of an alignment.
inline constexpr std::int32_t match_score = 3;
inline constexpr std::int32_t mismatch_score = -1;
inline constexpr std::int32_t gap_score = -3;

/// From where the best alignment enters a cell.
enum class Step : std::uint8_t { both, first, second };

/// Some cells of one anti-diagonal of an alignment, side by side. The arrays may be read and
/// written up to `row_block` cells beyond `cells`.
struct Diagonal {
  std::size_t cells = 0;
  const Symbol* first = nullptr;
  const Symbol* second = nullptr;
  /// The scores of the cells from which each kind of step comes.
  const std::int32_t* from_both = nullptr;
  const std::int32_t* from_first = nullptr;
  const std::int32_t* from_second = nullptr;
  std::int32_t* scores = nullptr;
  Step* steps = nullptr;
};

/// Every `columns` is a multiple of `row_block`, and there is at least one row.
struct GuideKernels {
  /// The sum of each column.
  void (*sum_columns)(FloatRows rows, std::size_t columns, float* sums);
  /// Adds `weight` times the least of each column.
  void (*add_least)(FloatRows rows, std::size_t columns, float weight, float* sums);
  /// Sums a term for `chance_block` columns c from `first` on. A column adds up to the logarithm of
  /// a chance p, and its term is p if `log_words` is 0, and else 1 - (1 - p)^exp(c * log_words).
  ChanceSum (*sum_chances)(FloatRows rows, std::size_t first, float log_words);
  /// The GM score of Nikolic et al., given the logarithms of the letters' counts.
  float (*geometric_score)(FloatRows log_counts, std::size_t columns);
  void (*align_diagonal)(const Diagonal& diagonal);
};

const GuideKernels& guide_kernels();

}  // namespace lcsdd::internal
