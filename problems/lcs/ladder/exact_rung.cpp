#include <lcsdd/problems/lcs/ladder/exact_rung.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/common/saved_search.hpp>
#include <lcsdd/problems/lcs/ladder/remote_rung.hpp>
#include <lcsdd/problems/lcs/ladder/rung_reporter.hpp>
#include <lcsdd/problems/lcs/ladder/table_planner.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

namespace lcsdd::internal::lcs {

/// One search: the proof, or a step of the recovery.
struct ExactRung::Stage {
  Stage(OwnedSequences given, Value target, const ExactRung& owner)
      : strings(std::move(given)),
        helpers(owner.subset_, target, !owner.recovery_, owner.context_),
        // Helpers know the strings by their indices in the instance. A recovery has none.
        tables(owner.recovery_ ? strings.view() : owner.context_.sequences,
               owner.recovery_ ? strings.view().indices() : owner.subset_, target,
               owner.context_.budget, helpers.building()),
        window(owner.options_.window_bytes.value_or(owner.context_.budget.free_bytes() / 8),
               owner.context_.budget),
        progress(owner.subset_.size(), owner.context_) {}

  OwnedSequences strings;
  RungHelpers helpers;
  RungTables tables;
  LayerWindow window;
  RungReporter progress;
  bool is_inherited = false;
  std::optional<Rung> rung{};
  std::optional<OpenSearch> open{};
};

ExactRung::ExactRung(const ExactRungOptions& options, RunContext& context)
    : options_(options), context_(context), subset_(context.sequences.indices()) {
  begin_stage(std::max(context.incumbent.value() + 1, context.lower_bound()),
              OpenSearch::Start::root);
}

ExactRung::ExactRung(const SearchSpec& inherited, RunContext& context)
    : context_(context), subset_(inherited.members.begin(), inherited.members.end()) {
  require_of_subproblem(subset_.size() >= 2 &&
                        std::ranges::all_of(subset_, [&](std::size_t string) {
                          return fits_a_rung(context.sequences[string]);
                        }));
  Value target = 0;
  {
    const SearchState state = context.coordinator.inherited_state();
    if (context.is_solved()) return;
    target = state.settled + 1;
    if (kind_of(inherited) == SearchKind::recovery) {
      require_of_subproblem(!state.subproblems.empty());
      const std::vector<std::uint32_t>& code = state.subproblems[0].code;
      require_of_subproblem(code.size() > subset_.size());
      const auto word = code.begin() + 1 + std::ssize(subset_);
      target = static_cast<Value>(code[0]);
      recovery_ = {target, {{word, code.end()}, {code.begin() + 1, word}}};
    }
  }
  begin_stage(target, OpenSearch::Start::inherited);
}

ExactRung::~ExactRung() = default;

void ExactRung::begin_stage(Value target, OpenSearch::Start start) {
  OwnedSequences strings(context_.sequences, subset_, Direction::forward);
  RungOptions options{.splits = true,
                      .width = options_.width.value_or(no_node),
                      .memory_share = rung_memory_share(context_)};
  const bool is_top = subset_.size() == context_.sequences.size();
  if (recovery_) {
    const auto& [symbols, ends] = recovery_->ending;
    for (std::size_t i = 0; i < subset_.size(); ++i) {
      strings.strings[i].resize(std::min<std::size_t>(ends[i], strings.strings[i].size()));
    }
    options.upper_bound = target;
    std::vector<std::uint32_t>& code = options.header.emplace().code;
    code.push_back(target);
    code.insert(code.end(), ends.begin(), ends.end());
    code.insert(code.end(), symbols.begin(), symbols.end());
  } else if (is_top) {
    options.upper_bound = context_.upper_bound();
    // The heuristics may find a better solution while it pauses.
    options.steer = [this](Value, std::size_t) { return context_.incumbent.value() + 1; };
  }

  auto stage = std::make_unique<Stage>(std::move(strings), target, *this);
  stage->is_inherited = start == OpenSearch::Start::inherited;
  options.window = is_top ? &stage->window : nullptr;
  options.on_layer = std::ref(stage->progress);
  options.spread = stage->helpers.expansion();
  stage->rung.emplace(stage->tables.projection,
                      filtered_by(stage->tables.planner, std::move(options)), context_.budget);
  stage->open.emplace(
      context_.coordinator, *stage->rung,
      spec_of(recovery_ ? SearchKind::recovery : SearchKind::rung, target, subset_), start,
      recovery_ ? "" : rung_source(subset_.size()), context_.budget,
      [this, &planner = stage->tables.planner] { return proof_by(planner.proof(), subset_); });
  stage_ = std::move(stage);
}

void ExactRung::run() {
  while (stage_ || (recovery_ && recovery_->missing > 0)) {
    if (!stage_) begin_stage(recovery_->missing, OpenSearch::Start::root);
    {
      const ScopeExit pause([&] { stage_->progress.pause(); });
      stage_->open->run();
    }
    const std::unique_ptr<Stage> stage = std::move(stage_);
    recovery_ ? extend_solution(*stage) : finish_proof(*stage);
  }
  if (recovery_) context_.offer({recovery_->ending.symbols}, rung_source(subset_.size()));
}

void ExactRung::finish_proof(Stage& stage) {
  context_.coordinator.set_milestone(subset_);
  if (subset_.size() < context_.sequences.size()) return;
  RungResult& result = stage.rung->result;
  context_.incumbent.update_lower_bound(result.depth);
  // A depth below the target is not known to be optimal, so its solution is not worth recovering.
  if (result.depth < result.target || result.depth <= context_.incumbent.value()) return;
  const auto missing = static_cast<Value>(result.depth - result.ending.symbols.size());
  recovery_ = {missing, std::move(result.ending)};
}

void ExactRung::extend_solution(Stage& stage) {
  const RungResult& result = stage.rung->result;
  // The part with the solution may have ended before the checkpoint. Then this stage starts anew.
  if (stage.is_inherited && result.depth < recovery_->missing) return;
  if (result.depth != recovery_->missing) {
    throw std::logic_error("internal error: a solution has no start");
  }
  Word& word = recovery_->ending.symbols;
  word.insert(word.begin(), result.ending.symbols.begin(), result.ending.symbols.end());
  recovery_->missing -= static_cast<Value>(result.ending.symbols.size());
  recovery_->ending.start = result.ending.start;
}

}  // namespace lcsdd::internal::lcs
