// A rung's work on other ranks, as remote calls.
//
// Parts of a layer could not drop each other's dominated nodes, so the ranks do not divide a rung's
// nodes. Each gets the whole layer with the corners that it needs, and makes the children by some
// of the letters. They also divide the tables of four and five strings, which rank 0 keeps.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/ladder/table_planner.hpp>
#include <lcsdd/search/parallel/worker.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lcsdd::internal::lcs {

/// The share of a rung's memory that leaves room for a checkpoint's copies of a layer.
inline double rung_memory_share(const RunContext& context) {
  return context.coordinator.has_checkpoint() ? 0.75 : 1;
}

/// The workers that help with one rung.
class RungHelpers {
 public:
  /// @param is_long whether the rung is worth spreading. If not, there are no helpers.
  RungHelpers(const Subset& subset, Value target, bool is_long, RunContext& context);
  RungHelpers(const RungHelpers&) = delete;
  RungHelpers& operator=(const RungHelpers&) = delete;
  ~RungHelpers();

  /// For `RungOptions::spread`.
  [[nodiscard]] SpreadExpansion expansion();
  /// For a `TablePlanner` on the whole instance's strings.
  [[nodiscard]] SpreadBuilding building();

 private:
  struct Helper {
    int rank;
    std::shared_ptr<RemoteCall> call;
  };

  std::vector<Helper*> ready_helpers();
  /// Nothing if the helper has failed.
  std::optional<std::string> await(Helper& helper);
  bool add_tables(TableCache& cache, const std::vector<Subset>& sets,
                  const CornerTable::Scope& scope);
  void expand(LetterExpander& expander, Points parents, LetterExpander::Request request,
              Rows<Coordinate>& children);

  RunContext& context_;
  SearchSpec spec_;
  std::vector<Helper> helpers_;
  /// How much longer a helper takes than rank 0 for the same work, as it has to be sent.
  double slowness_ = 1.15;
};

/// A worker's side of `RungHelpers`.
RemoteProcedure rung_procedure(const Sequences& sequences, Budget& budget);

}  // namespace lcsdd::internal::lcs
