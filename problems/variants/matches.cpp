#include <lcsdd/problems/variants/matches.hpp>

#include <lcsdd/bounds/letter_index.hpp>
#include <lcsdd/search/lagrangian/chain_search.hpp>
#include <lcsdd/search/lagrangian/dual.hpp>
#include <lcsdd/search/portfolio.hpp>

#include <algorithm>

namespace lcsdd::internal::variants {
namespace {

/// The links that one step of a descent handles in a second.
constexpr double links_per_second = 1e8;

/// The time that an optional table may take.
double seconds_to_spare(const Budget& budget) {
  return std::min(budget.remaining_seconds(), 100.0) / 40;
}

Chain chain_of(const Solution& solution, const RunContext& context, const ChainProblem& problem) {
  const std::vector<Places> places =
      solution.positions.empty() ? embed(solution.symbols, context.instance) : solution.positions;
  Chain chain;
  for (std::size_t at = 0; at < solution.symbols.size(); ++at) {
    chain.push_back(link_at(problem, places[0][at], places[1][at]));
  }
  return chain;
}

Solution solution_of(const Chain& chain, const RunContext& context, const ChainProblem& problem) {
  Solution solution{.positions = std::vector<Places>(2)};
  for (const NodeId id : chain) {
    const Link& link = problem.links[id];
    solution.symbols.push_back(context.sequences[0][link.row]);
    solution.positions[0].push_back(link.row);
    solution.positions[1].push_back(link.column);
  }
  if (context.instance.arcs.empty()) solution.positions.clear();
  return solution;
}

}  // namespace

std::optional<ChainProblem> list_matches(const Sequences& sequences, Budget& budget) {
  // The search holds a few copies of a link, on each thread.
  constexpr std::size_t bytes_per_link = 400;
  constexpr std::size_t max_links = std::size_t{1} << 23;
  if (sequences.size() != 2 || sequences[0].size() > ChainProblem::max_rows) return {};
  Buffer<std::uint32_t> counts(sequences.letters, 0, budget);
  for (const Symbol letter : sequences[1]) ++counts[letter];
  std::size_t links = 0;
  for (const Symbol letter : sequences[0]) links += counts[letter];
  if (links > std::min(max_links, budget.free_bytes() / bytes_per_link)) return {};

  ChainProblem problem{
      .rows = sequences[0].size(), .columns = sequences[1].size(), .links = Buffer<Link>(budget)};
  problem.links.reserve(links);
  const LetterIndex index(sequences, budget);
  LimitPoller poller(budget, 1 << 16);
  for (std::uint32_t row = 0; row < problem.rows; ++row) {
    const auto first = static_cast<std::ptrdiff_t>(problem.links.size());
    for (Cell end = 0; (end = index.after(1, end, sequences[0][row])) != LetterIndex::none;) {
      problem.links.push_back({row, end - 1});
      poller.step();
    }
    std::reverse(problem.links.begin() + first, problem.links.end());
  }
  return problem;
}

NodeId link_at(const ChainProblem& problem, std::size_t row, std::size_t column) {
  const auto found = std::ranges::partition_point(problem.links, [&](const Link& link) {
    return link.row != row ? link.row < row : link.column > column;
  });
  return static_cast<NodeId>(found - problem.links.begin());
}

std::unique_ptr<ResumableSearch> make_match_search(const ChainProblem& problem, Focus focus,
                                                   RunContext& context) {
  constexpr Share local_search{.solution = 0.9, .balanced = 0.4, .proof = 0.1};
  const auto best_chain = [&] { return chain_of(context.incumbent.solution(), context, problem); };
  const auto decode = [&](const Chain& chain, Value) {
    return solution_of(chain, context, problem);
  };
  return make_chain_search(
      problem, {.polishing = local_search.of(focus), .seed = context.next_seed()}, best_chain,
      context.reporter(chain_proof.source, decode), context.budget);
}

std::optional<LagrangianBounds> LagrangianBounds::make(const std::optional<ChainProblem>& problem,
                                                       Budget& budget) {
  constexpr double cells_per_second = 3e8;
  if (!problem) return {};
  const std::size_t cells = (problem->rows + 1) * (problem->columns + 1);
  if (cells * sizeof(float) > budget.free_bytes() / 4 ||
      static_cast<double>(cells) > cells_per_second * seconds_to_spare(budget)) {
    return {};
  }
  return LagrangianBounds(*problem, budget);
}

LagrangianBounds::LagrangianBounds(const ChainProblem& problem, Budget& budget)
    : multipliers_(budget), refunds_(budget), heaviest_(problem.columns + 1, budget) {
  LinkSet set(problem);
  LagrangianDual dual(problem, budget);
  const double steps =
      links_per_second * seconds_to_spare(budget) / static_cast<double>(problem.links.size() + 1);
  dual.descend(set, {.steps = static_cast<std::size_t>(std::clamp(steps, 0.0, 400.0))});
  const std::span<const float> weights = dual.best_weights(set);
  unit_ = set.unit;
  for (const Multiplier& multiplier : set.multipliers)
    multipliers_.push_back(static_cast<Cell>(multiplier.best));
  refunds_.resize(weights.size());
  for (std::size_t id = 0; id < weights.size(); ++id) {
    const auto [first, second] = problem.links[id].resources;
    refunds_[id] = static_cast<Cell>(weights[id] - set.unit + set.multipliers[first].best +
                                     set.multipliers[second].best);
  }

  heaviest_.reserve(problem.rows + 1);
  heaviest_.resize(problem.rows + 1);
  std::ranges::fill(heaviest_[problem.rows], 0.0F);
  LimitPoller poller(budget, 1 << 20);
  for (std::size_t row = problem.rows, id = weights.size(); row-- > 0;
       poller.step(problem.columns)) {
    heaviest_.set(row, heaviest_[row + 1]);
    const std::span<float> cells = heaviest_[row];
    for (; id > 0 && problem.links[id - 1].row == row; --id) {
      std::size_t end = problem.links[id - 1].column + std::size_t{1};
      const float weight = weights[id - 1] + heaviest_[row + 1][end];
      for (; end > 0 && cells[end - 1] < weight; --end) cells[end - 1] = weight;
    }
  }
}

}  // namespace lcsdd::internal::variants
