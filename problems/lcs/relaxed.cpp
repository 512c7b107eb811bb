#include <lcsdd/problems/lcs/relaxed.hpp>

#include <lcsdd/problems/lcs/compilers.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/lcs/tables.hpp>

namespace lcsdd::internal::lcs {

void bound_by_relaxed_diagram(const Sequences& sequences, const BoundOptions& options,
                              Budget& budget, Ledger& ledger) {
  with_cell_for(sequences, [&]<class Cell>(Cell) {
    const Tables<Cell> tables(sequences, budget);
    const Model<Cell> model = tables.model();
    bound_by_tables(model.pairs(), ledger);
    internal::bound_by_relaxed_diagram(model, options, budget, ledger);
  });
}

}  // namespace lcsdd::internal::lcs
