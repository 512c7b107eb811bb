#include <lcsdd/problems/lcs/exact_search.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/branching_settler.hpp>
#include <lcsdd/problems/common/names.hpp>
#include <lcsdd/problems/lcs/compilers.hpp>
#include <lcsdd/problems/lcs/heuristics/state_guides.hpp>
#include <lcsdd/problems/lcs/submit.hpp>
#include <lcsdd/problems/lcs/tables.hpp>
#include <lcsdd/problems/team/team.hpp>

#include <cmath>

namespace lcsdd::internal::lcs {
namespace {

/// The estimates of the thesis, which look only at how much is left of each string.
template <class Cell>
class RestEstimates {
 public:
  RestEstimates(const Sequences& sequences, double norm, Value upper_bound, Budget& budget)
      : sequences_(sequences),
        letters_(static_cast<double>(common_letters(sequences))),
        powers_(norm_terms(sequences.longest(), norm, budget)),
        longest_word_(upper_bound),
        budget_(budget) {}

  [[nodiscard]] float norm(std::span<const Cell> state) const {
    float sum = 0;
    for (std::size_t string = 0; string < sequences_.size(); ++string) {
      sum += powers_[sequences_[string].size() - state[string]];
    }
    return sum;
  }

  /// EX. States that come one after the other are alike, so each result is the next one's guess.
  float expected_length(std::span<const Cell> state) {
    if (!chances_) chances_.emplace(1 / letters_, sequences_.longest(), longest_word_, budget_);
    PerString rests(sequences_.size(), boost::container::default_init);
    for (std::size_t string = 0; string < rests.size(); ++string) {
      rests[string] = static_cast<std::uint32_t>(sequences_[string].size() - state[string]);
    }
    return last_ = chances_->sum_over_words({rests.data(), rests.size()},
                                            static_cast<float>(std::log(letters_)), last_);
  }

 private:
  Sequences sequences_;
  double letters_;
  Buffer<float> powers_;
  std::size_t longest_word_;
  Budget& budget_;
  std::optional<SubsequenceProbabilities> chances_;
  float last_ = 0;
};

template <class Cell>
void search_with_cells(const Sequences& sequences, const SolveOptions& options, Budget& budget,
                       Incumbent& incumbent) {
  const Tables<Cell> tables(sequences, budget, telling_tables(sequences));
  const Model<Cell> model = tables.model();
  if (options.method == SolveMethod::branch_and_bound) {
    PairGuide<Cell> guide(model);
    return BranchAndBound(model, guide, branch_and_bound_options(options), incumbent, budget)
        .search();
  }
  RestEstimates<Cell> rests(sequences, options.norm, incumbent.bound(), budget);
  StateEstimates<Model<Cell>> estimates{
      .tie_break = [&](std::span<const Cell> state) { return rests.norm(state); },
      .rest =
          [&](std::span<const Cell> state) {
            return options.guide == BeamGuide::ub ? static_cast<float>(model.upper_bound(state))
                                                  : rests.expected_length(state);
          }};
  BestFirst(model, std::move(estimates), best_first_options(options), incumbent, budget).search();
}

template <class Cell>
struct BranchingTables {
  BranchingTables(const Sequences& sequences, const SolveOptions& options, Budget& budget,
                  Ledger& ledger)
      : tables(sequences, budget, telling_tables(sequences)),
        settler(
            model, guide, options,
            [sequences, &ledger](Word word, Value) {
              submit(std::move(word), "bnb", sequences, ledger);
            },
            budget) {}

  Tables<Cell> tables;
  Model<Cell> model = tables.model();
  PairGuide<Cell> guide{model};
  BranchingSettler<Model<Cell>> settler;
};

}  // namespace

Settle branching_settler(const Sequences& sequences, const SolveOptions& options, Budget& budget,
                         Ledger& ledger) {
  return with_cell_for(sequences, [&]<class Cell>(Cell) -> Settle {
    const auto held = std::make_shared<BranchingTables<Cell>>(sequences, options, budget, ledger);
    return [held, &ledger](const Claim& /*claim*/, const Pieces& pieces, double seconds) {
      const ScopeExit count_nodes([&] { ledger.result.nodes += held->settler.take_nodes(); });
      return held->settler.settle(pieces, *length_of(ledger.result.solution), seconds);
    };
  });
}

void search_exactly(const Sequences& sequences, const SolveOptions& options, Budget& budget,
                    Ledger& ledger) {
  if (Team* team = ledger.team; team && options.method == SolveMethod::branch_and_bound) {
    if (!team->has(ClaimKind::lcs_branching)) team->open({ClaimKind::lcs_branching});
    return team->pursue(branching_settler(sequences, options, budget, ledger), ledger, budget);
  }
  const std::string source(name_of(options.method));
  Incumbent incumbent(
      static_cast<Value>(ledger.result.solution->size()), ledger.upper_bound(),
      {.on_solution = [&](Word word, Value) { submit(std::move(word), source, sequences, ledger); },
       .on_bound = [&](Value bound) { ledger.prove(bound, source); }});
  const ScopeExit count_nodes([&] { ledger.result.nodes += incumbent.nodes; });
  with_cell_for(sequences, [&]<class Cell>(Cell) {
    search_with_cells<Cell>(sequences, options, budget, incumbent);
  });
}

}  // namespace lcsdd::internal::lcs
