#include <lcsdd/problems/lcs/diagrams.hpp>

#include <lcsdd/problems/common/compilers.hpp>
#include <lcsdd/problems/common/diagram_methods.hpp>
#include <lcsdd/problems/common/string_tables.hpp>
#include <lcsdd/problems/lcs/heuristics/state_guides.hpp>
#include <lcsdd/problems/lcs/projection_diagram.hpp>
#include <lcsdd/problems/lcs/root.hpp>

#include <optional>

namespace lcsdd::internal::lcs {
namespace {

// The shares of the time left that `automatic` gives to steps which it can do without.
constexpr double share_for_tables = 0.2;
constexpr double share_for_projection = 0.8;

template <class Cell>
class DiagramCompiler {
 public:
  DiagramCompiler(RunContext& context)
      : sequences_(context.sequences), budget_(context.budget), context_(context) {}

  CompiledDiagram compile(const DiagramOptions& options) {
    if (options.method != DiagramMethod::automatic) {
      build(TableSet::bounds);
      return methods().compile(options);
    }
    budget_.within(share_for_tables * budget_.remaining_seconds(),
                   [&] { build(TableSet::bounds); });
    std::optional<CompiledDiagram> diagram;
    if (model_) diagram = methods().try_small_ones(options);
    if (!diagram && can_project(sequences_)) {
      diagram = try_diagram(share_for_projection, options, budget_,
                            [&] { return compile_projection(options, context_); });
    }
    if (diagram) return std::move(*diagram);
    if (!model_) build(TableSet::moves);
    return methods().compile_narrow(options);
  }

 private:
  void build(TableSet set) {
    model_ = tables_.emplace(sequences_, budget_, set).model();
    bound_by_tables(model_->pairs(), context_);
  }

  [[nodiscard]] DiagramMethods<StringModel<Cell>> methods() const {
    const auto make_guide = [this]() -> std::unique_ptr<Guide<StringModel<Cell>>> {
      if (!model_->pairs().empty()) return std::make_unique<PairGuide<Cell>>(*model_);
      return std::make_unique<RankGuide<Cell>>(*model_, sequences_, Greed::least_skipped);
    };
    return {*model_, make_guide, context_};
  }

  Sequences sequences_;
  Budget& budget_;
  RunContext& context_;
  std::optional<StringTables<Cell>> tables_;
  std::optional<StringModel<Cell>> model_;
};

}  // namespace

CompiledDiagram compile_diagram(const DiagramOptions& options, RunContext& context) {
  const Sequences& sequences = context.sequences;
  if (method_of(options, sequences) == DiagramMethod::projection) {
    return compile_projection(options, context);
  }
  return with_cell_for(
      sequences, [&]<class Cell>(Cell) { return DiagramCompiler<Cell>(context).compile(options); });
}

}  // namespace lcsdd::internal::lcs
