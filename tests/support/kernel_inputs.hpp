// Random strings with the tables that the row kernels and their plain versions read.
#pragma once

#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/bounds/sequences.hpp>

#include <support/plain_kernels.hpp>
#include <support/random_instances.hpp>

#include <vector>

namespace lcsdd::test {

/// Each string is paired with the one before it.
template <class Cell>
class KernelInputs {
 public:
  KernelInputs(std::size_t strings, std::size_t length, std::size_t letters)
      : instance(uniform_instance(letters, strings, length, letters)),
        cells(internal::padded(strings)),
        columns(internal::padded(letters)) {
    for (std::size_t string = 0; string < strings; ++string) {
      const auto& own = instance.strings[string];
      count_tables_.push_back(internal::suffix_counts<Cell>(own, letters, budget_));
      counts.push_back(count_tables_.back().data());
      if (string == 0) continue;
      const auto& previous = instance.strings[string - 1];
      pair_tables_.emplace_back(previous, own, letters, budget_);
      pairs.push_back(pair_tables_.back().view(string - 1, string));
      plain_pairs.push_back({string - 1, string, plain::suffix_lengths(previous, own)});
    }
    for (std::size_t rest = 0; rest <= length; ++rest) {
      scores.push_back(static_cast<float>(rest * rest));
    }
  }

  std::vector<Cell> state(Random& random) const {
    std::vector<Cell> positions(cells);
    for (std::size_t string = 0; string < instance.strings.size(); ++string) {
      positions[string] = random.between<Cell>(0, instance.strings[string].size());
    }
    return positions;
  }

  Instance instance;
  std::size_t cells;
  std::size_t columns;
  std::vector<const Cell*> counts;
  std::vector<internal::PairView> pairs;
  std::vector<plain::Pair> plain_pairs;
  std::vector<float> scores;

 private:
  internal::Budget budget_{{.seconds = {}}};
  std::vector<internal::Rows<Cell>> count_tables_;
  std::vector<internal::PairTable> pair_tables_;
};

}  // namespace lcsdd::test
