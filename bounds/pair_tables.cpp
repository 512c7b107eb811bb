#include <lcsdd/bounds/pair_tables.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

namespace lcsdd::internal {

std::size_t reserve_beside_tables(const Budget& budget) {
  constexpr double bytes_per_second = 4e8;
  const auto free = static_cast<double>(budget.free_bytes());
  const double affordable = std::max(0.0, budget.remaining_seconds()) / 2 * bytes_per_second;
  return static_cast<std::size_t>(std::max(free / 2, free - affordable));
}

void PairTables::add(const Sequences& sequences, const std::vector<StringPair>& wanted,
                     std::size_t reserve, Budget& budget) {
  std::vector<StringPair> fitting;
  for (const auto& [first, second] : wanted) {
    const std::size_t bytes = PairTable::bytes(sequences[first], sequences[second]);
    const std::size_t scratch = PairTable::scratch_bytes(sequences[second], sequences.letters);
    if (reserve + bytes + scratch > budget.free_bytes()) continue;
    reserve += bytes;
    fitting.emplace_back(first, second);
  }
  auto made = make_in_parallel(fitting.size(), [&](std::size_t at) {
    budget.check();
    const auto [first, second] = fitting[at];
    return PairTable(sequences[first], sequences[second], sequences.letters, budget);
  });
  for (std::size_t at = 0; at < fitting.size(); ++at) {
    views.push_back(made[at].view(fitting[at].first, fitting[at].second));
    tables.push_back(std::move(made[at]));
  }
}

std::vector<StringPair> telling_pairs(const Sequences& sequences, Budget& budget) {
  const bool is_few = sequences.size() <= max_strings_for_all_pairs;
  return is_few ? all_pairs(sequences.size()) : dissimilar_pairs(sequences, budget);
}

}  // namespace lcsdd::internal
