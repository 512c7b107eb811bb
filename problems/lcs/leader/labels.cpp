#include <lcsdd/problems/lcs/leader/labels.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

#include <numeric>

namespace lcsdd::internal::lcs {
namespace {

/// Progress is averaged over this many positions on either side. Where the solution happens to
/// place its symbols says little about other paths: on 16S rRNA this closes a fifth of the gap.
constexpr std::size_t smoothing = 50;

/// Progress is sorted in this many steps for each position of the longest string.
constexpr std::size_t ticks_per_position = 2;

std::size_t label_columns(std::size_t letters) {
  return letters <= label_block ? label_block : padded(letters);
}

Buffer<Value> progress_in(Sequence string, Sequence solution, Budget& budget) {
  Buffer<Value> progress(string.size() + 1, budget);
  std::size_t missing = solution.size();
  for (std::size_t at = string.size(); at > 0; --at) {
    progress[at] = static_cast<Value>(missing);
    missing -= missing > 0 && string[at - 1] == solution[missing - 1] ? 1 : 0;
  }
  progress[0] = 0;
  return progress;
}

/// Progress that rises evenly between its steps, smoothed, and times `scale`. It never falls.
Buffer<Label> ticks_of(std::span<const Value> progress, double scale, Budget& budget) {
  Buffer<double> sums(progress.size() + 1, 0.0, budget);
  for (std::size_t first = 0, end = 0; first < progress.size(); first = end) {
    while (end < progress.size() && progress[end] == progress[first]) ++end;
    const double slope = 1 / static_cast<double>(end - first);
    for (std::size_t at = first; at < end; ++at) {
      sums[at + 1] = sums[at] + progress[at] + slope * static_cast<double>(at + 1 - first);
    }
  }
  Buffer<Label> ticks(progress.size(), budget);
  const double highest = (progress.back() + 1) * scale;
  for (std::size_t at = 0; at < ticks.size(); ++at) {
    const std::size_t reach = std::min({smoothing, at, ticks.size() - 1 - at});
    const double mean =
        (sums[at + reach + 1] - sums[at - reach]) / static_cast<double>(2 * reach + 1);
    ticks[at] = std::max(at == 0 ? 0 : ticks[at - 1],
                         static_cast<Label>(std::clamp(mean * scale, 0.0, highest)));
  }
  return ticks;
}

}  // namespace

LeaderLabels::LeaderLabels(const Sequences& sequences, Sequence solution, bool has_table,
                           Budget& budget)
    : budget_(budget), meanings_(budget), columns_(label_columns(sequences.letters)) {
  const std::size_t ticks = ticks_per_position * (sequences.longest() + 1);
  if (std::max(ticks, sequences.symbols() + sequences.size()) >= nowhere<Label> / 2) {
    throw Stopped{StopReason::memory};
  }
  progress_ = make_in_parallel(sequences.size(), [&](std::size_t string) {
    return progress_in(sequences[string], solution, budget);
  });
  const double scale = static_cast<double>(ticks) / static_cast<double>(solution.size() + 1);
  labels_ = make_in_parallel(sequences.size(), [&](std::size_t string) {
    budget.check();
    return ticks_of(progress_[string], scale, budget);
  });
  number_positions(sequences, ticks + 1);
  if (has_table) build_table(sequences);
}

std::size_t LeaderLabels::bytes(const Sequences& sequences, bool has_table) {
  const std::size_t columns = has_table ? label_columns(sequences.letters) : 0;
  return (sequences.symbols() + sequences.size()) *
         (sizeof(Value) + sizeof(Meaning) + (1 + columns) * sizeof(Label));
}

/// A counting sort, which turns each position's tick into its label.
void LeaderLabels::number_positions(const Sequences& sequences, std::size_t ticks) {
  Buffer<Label> next(ticks + 1, 0, budget_);
  for (const Buffer<Label>& of_string : labels_) {
    for (const Label tick : of_string) ++next[tick + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  meanings_.resize(next.back());
  for (std::uint32_t string = 0; string < sequences.size(); ++string) {
    budget_.check();
    for (std::size_t at = 0; at < labels_[string].size(); ++at) {
      Label& label = labels_[string][at];
      label = next[label]++;
      meanings_[label] = {string, at == 0 ? no_symbol : sequences[string][at - 1]};
    }
  }
}

void LeaderLabels::build_table(const Sequences& sequences) {
  tables_ = make_in_parallel(sequences.size(), [&](std::size_t string) {
    budget_.check();
    const Sequence symbols = sequences[string];
    Buffer<Label> table((symbols.size() + 1) * columns_, budget_);
    std::fill_n(&table[symbols.size() * columns_], columns_, nowhere<Label>);
    for (std::size_t at = symbols.size(); at-- > 0;) {
      std::copy_n(&table[(at + 1) * columns_], columns_, &table[at * columns_]);
      table[at * columns_ + symbols[at]] = labels_[string][at + 1];
    }
    return table;
  });
  for (const Buffer<Label>& table : tables_) after_.push_back(table.data());
}

}  // namespace lcsdd::internal::lcs
