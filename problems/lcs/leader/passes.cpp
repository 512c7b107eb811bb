#include <lcsdd/problems/lcs/leader/passes.hpp>

#include <fmt/format.h>

namespace lcsdd::internal::lcs {
namespace {

constexpr const char* leader_source = "leader diagram";

/// With more letters, most children are dominated, and the model finds the others without a table.
constexpr std::size_t max_letters_for_table = 64;

/// Up to four passes are kept at a time. Larger ones cost more in page faults than they prune.
std::size_t bytes_for_completions(const Budget& budget) {
  return std::min(budget.free_bytes() / 6, std::size_t{256} << 20);
}

constexpr double seconds_between_reports = 0.25;

}  // namespace

template <class Cell>
LeaderPassesWith<Cell>::LeaderPassesWith(RunContext& context)
    : context_(context),
      is_dense_(context.sequences.letters <= max_letters_for_table &&
                suffix_table_bytes<Cell>(context.sequences) +
                        LeaderLabels::bytes(context.sequences, true) <=
                    context.budget.free_bytes() / 3) {}

template <class Cell>
auto LeaderPassesWith<Cell>::labelled(Direction direction) -> Side& {
  std::optional<Side>& side = sides_[direction == Direction::forward ? 0 : 1];
  if (!side) side.emplace(context_.sequences, direction, is_dense_, context_.budget);
  if (!side->labels || std::ssize(side->solution) < context_.incumbent.value()) {
    side->labels.reset();
    side->solution = oriented(context_.incumbent.solution().symbols, direction);
    side->labels.emplace(side->reading.sequences, side->solution, is_dense_, context_.budget);
  }
  return *side;
}

template <class Cell>
const Completions<Cell>* LeaderPassesWith<Cell>::completions(Direction direction,
                                                             Value target) const {
  const std::optional<Side>& other = sides_[direction == Direction::forward ? 1 : 0];
  if (!other) return nullptr;
  for (const Completions<Cell>* layers : {other->latest.get(), other->lowest.get()}) {
    if (layers && layers->target() <= target) return layers;
  }
  return nullptr;
}

template <class Cell>
std::optional<Value> LeaderPassesWith<Cell>::compile(const PassPlan& plan) {
  Budget& budget = context_.budget;
  Side& side = labelled(plan.direction);
  const std::string step = fmt::format("leader pass {}", ++passes_);
  const auto report = [&](std::string text, double done) {
    if (context_.on_activity) context_.on_activity({budget.wall_seconds(), std::move(text), done});
  };

  const Completions<Cell>* const opposite = completions(plan.direction, plan.target);
  const auto choices =
      context_.certifies ? record_for(plan.direction, plan.target, *side.labels, budget) : nullptr;
  if (choices && opposite) choices->opposite = opposite->choices;
  const auto report_bound = [&](Value bound) {
    if (bound >= context_.upper_bound()) return;
    context_.incumbent.update_upper_bound(
        bound, leader_source, {},
        choices ? proof_by(Proof::Leader{choices, choices->layers.size()}) : nullptr);
  };

  bool is_abandoned = false;
  double next_report = budget.elapsed_seconds() + seconds_between_reports;
  const auto width = [&](const LayerNews& layer) {
    report_bound(layer.bound);
    if (budget.elapsed_seconds() >= next_report) {
      next_report = budget.elapsed_seconds() + seconds_between_reports;
      report(step, std::min(1.0, layer.progress / (static_cast<double>(side.solution.size()) + 1)));
    }
    const std::size_t chosen = plan.width(layer);
    is_abandoned = chosen == 0;
    return chosen;
  };
  const auto record =
      plan.is_kept ? std::make_shared<Completions<Cell>>(context_.sequences.size(), plan.target,
                                                         bytes_for_completions(budget), budget)
                   : nullptr;
  if (record) record->choices = choices;
  PassResult<Cell> result;
  try {
    result = compile_pass<Cell>(side.reading, *side.labels,
                                {.target = plan.target,
                                 .bound = opposite ? context_.upper_bound() : unbounded,
                                 .width = width,
                                 .dominance = plan.dominance,
                                 .opposite = opposite,
                                 .record = record.get(),
                                 .choices = choices.get()},
                                budget);
  } catch (const Stopped&) {
    report("", 1);
    throw;
  }
  report("", 1);
  context_.offer({oriented(spliced<Cell>(result.word, side), plan.direction)}, leader_source);
  report_bound(result.bound);
  if (is_abandoned) return {};
  // A pass that rules out its target has no layers to speak of.
  if (record && result.bound >= plan.target) {
    side.latest = record;
    if (!side.lowest ||
        plan.target <= std::max(side.lowest->target(), context_.lower_bound() + 1)) {
      side.lowest = record;
    }
  }
  return result.bound;
}

template class LeaderPassesWith<std::uint16_t>;
template class LeaderPassesWith<std::uint32_t>;

std::unique_ptr<LeaderPasses> LeaderPasses::make(RunContext& context) {
  return with_cell_for(context.sequences, [&]<class Cell>(Cell) -> std::unique_ptr<LeaderPasses> {
    return std::make_unique<LeaderPassesWith<Cell>>(context);
  });
}

}  // namespace lcsdd::internal::lcs
