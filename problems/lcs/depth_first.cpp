#include <lcsdd/problems/lcs/depth_first.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/problems/common/saved_search.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {

/// A block's children should fit the cache, and a stack of 128 such blocks the memory reserve.
std::size_t block_width(const RestView& view, std::size_t reserve, int threads) {
  const std::size_t bytes = std::min<std::size_t>(1 << 17, reserve / 128 / threads);
  const std::size_t per_parent = std::max<std::size_t>(1, view.letters) * view.cells * sizeof(Rest);
  return std::clamp<std::size_t>(bytes / per_parent, 1, max_rest_parents);
}

double seconds_for_tables(const Sequences& sequences, Value target, const Budget& budget) {
  // Of one thread, page faults included.
  constexpr double bytes_per_second = 8e8;
  return static_cast<double>(RestTables::level_bytes(sequences)) * target / bytes_per_second /
         budget.threads();
}

}  // namespace

class DepthFirstModel::Expander final : public BlockExpander<Rest> {
 public:
  Expander(const RestTables& tables, Budget& budget) : tables_(tables), budget_(budget) {}

  [[nodiscard]] std::size_t state_size() const override { return shape_.cells; }

  /// Every node is a common subsequence, so each parent that reaches the target is a solution.
  void expand(const BlockView<Rest>& parents, Value target, Children<Rest>& children) override {
    for (NodeId node = 0; parents.value >= target && node < parents.size(); ++node) {
      children.ends.push_back({node, {}});
    }
    Rows<Rest>& states = children.block.states;
    states.resize(parents.size() * shape_.letters);
    children.pointers.resize(states.size());
    states.resize(kernels_.expand(tables_.view(std::max(1, target - parents.value)), parents.cells,
                                  parents.size(), states.data(), children.pointers.data()));
    children.pointers.resize(states.size());
    children.block.value = parents.value + 1;
  }

  [[nodiscard]] Block<Rest> unpack(std::span<const std::uint32_t> code) const override {
    const auto step = [&](std::span<const Rest> state, Symbol letter, std::span<Rest> child) {
      require_of_subproblem(letter < shape_.letters);
      std::ranges::fill(child, nowhere<Rest>);
      kernels_.look_up(shape_, shape_.after + letter * shape_.strings * shape_.stride, state.data(),
                       child.data());
      require_of_subproblem(std::ranges::count(child, 0) == 0);
      return 1;
    };
    return unpack_block<Rest>(code, tables_.root(), step, budget_);
  }

 private:
  const RestKernels& kernels_ = rest_kernels();
  const RestTables& tables_;
  RestView shape_ = tables_.view(1);
  Budget& budget_;
};

DepthFirstModel::DepthFirstModel(const Sequences& sequences, Direction direction, Budget& budget)
    : strings_(sequences, direction),
      direction_(direction),
      budget_(budget),
      tables_(strings_.view(), budget),
      reserve_(budget.free_bytes() / 4),
      width_(block_width(tables_.view(1), reserve_, budget.threads())) {}

double DepthFirstModel::forecast_nodes(Value target) {
  // A row costs about as much to build as a node to search.
  const double nodes = sample(target);
  if (nodes <= static_cast<double>(tables_.missing_rows(target))) return nodes;
  return tables_.grow(target, reserve_) ? sample(target) : nodes;
}

double DepthFirstModel::sample(Value target) const {
  constexpr std::size_t sampled_nodes = 1024;
  const std::size_t walks = sampled_nodes / width_;
  Expander expander(tables_, budget_);
  Rows<Rest> layer(expander.state_size(), budget_);
  Children<Rest> children(expander.state_size(), budget_);
  double nodes = 0;
  std::uint64_t random = 0;
  for (std::size_t walk = 0; walk < walks; ++walk) {
    budget_.check();
    layer.clear();
    layer.add(tables_.root());
    // The nodes of the layer that each node of the sample stands for.
    double weight = 1;
    for (Value depth = 0; depth < target && !layer.empty(); ++depth) {
      expander.expand({layer.data(), layer.row_size(), layer.size(), nullptr, depth}, target,
                      children);
      const std::size_t made = children.block.size();
      nodes += weight * static_cast<double>(made);
      const std::size_t kept = std::min(made, width_);
      if (kept < made) weight *= static_cast<double>(made) / static_cast<double>(kept);
      layer.clear();
      for (std::size_t child = 0; child < made; ++child) {
        random = mix(random, 1);
        if (random % (made - child) < kept - layer.size()) layer.add(children.block.states[child]);
      }
    }
  }
  return nodes / static_cast<double>(walks);
}

std::unique_ptr<ResumableSearch> DepthFirstModel::make_search(SplitOptions options,
                                                              Reporter reporter) const {
  SplitSearch<Rest>::Expanders expanders;
  while (std::ssize(expanders) < budget_.threads()) {
    expanders.push_back(std::make_unique<Expander>(tables_, budget_));
  }
  options.width = width_;
  return std::make_unique<SplitSearch<Rest>>(std::move(expanders), std::move(options),
                                             std::move(reporter), budget_);
}

std::unique_ptr<ResumableSearch> DepthFirstModel::make_search(const RunContext& context) const {
  const auto decode = [this](const Word& path, Value) {
    return Solution{oriented(path, direction_)};
  };
  return make_search({}, context.reporter(depth_first_source, decode));
}

void DepthFirstModel::for_each_optimum(Value optimum,
                                       const std::function<void(Word)>& found) const {
  Incumbent none;
  // It must not retry a block after a lack of memory, which would list its solutions twice.
  const SplitOptions options{.narrows = false, .on_each_end = [&](const Word& path) {
                               found(oriented(path, direction_));
                             }};
  run_to_end(*make_search(options, Reporter(none)), {}, optimum);
}

DepthFirstPlanner::DepthFirstPlanner(RunContext& context)
    : context_(context),
      sequences_(context.sequences),
      budget_(context.budget),
      bits_per_letter_(-std::log2(std::max(match_chance(sequences_), 1e-9))) {}

/// A search for just above the optimum has about as many nodes as there are words of half that
/// length. A thousandth of that leaves room for higher targets, and for chance.
bool DepthFirstPlanner::is_conceivable(Value target, double seconds) const {
  if (context_.upper_bound() > max_depth ||
      std::max(sequences_.size(), sequences_.longest()) > RestTables::max_size) {
    return false;
  }
  if (!model_ && (4 * RestTables::level_bytes(sequences_) > budget_.free_bytes() ||
                  seconds_for_tables(sequences_, target, budget_) > seconds / 2)) {
    return false;
  }
  const Value known = std::min(target, context_.lower_bound());
  return seconds_for(std::exp2(bits_per_letter_ * known / 2 - 10)) <= seconds;
}

/// The time per node is fitted to uniform random strings of 100 symbols.
double DepthFirstPlanner::seconds_for(double nodes) const {
  const auto strings = static_cast<double>(sequences_.size());
  const auto letters = static_cast<double>(sequences_.letters);
  const int threads = budget_.threads() * context_.coordinator.cluster().size();
  return nodes * (12 + 0.6 * strings + letters * (2 + 0.04 * strings)) * 1e-9 / threads;
}

double DepthFirstPlanner::forecast(Value target, double horizon) {
  if (!is_conceivable(target, horizon)) return forever;
  double seconds = forever;
  budget_.attempt([&] {
    if (!model_)
      model_ = std::make_unique<DepthFirstModel>(sequences_, Direction::forward, budget_);
    seconds = seconds_for(model_->forecast_nodes(target));
  });
  return seconds;
}

std::optional<Value> DepthFirstPlanner::lowest_target(double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  for (Value target = context_.lower_bound() + 1; target <= context_.upper_bound(); ++target) {
    const double needed = forecast(target, seconds);
    if (needed == forever) break;
    if (needed <= end - budget_.elapsed_seconds()) return target;
  }
  return {};
}

/// The two directions' trees often differ by half, which repays a second set of tables.
void DepthFirstPlanner::choose_direction(Value target) {
  close();
  const double nodes = model_->forecast_nodes(target);
  if (seconds_for(nodes) < 20 * seconds_for_tables(sequences_, target, budget_)) return;
  if (std::exchange(direction_chosen_, true)) return;
  if (2 * target * RestTables::level_bytes(sequences_) > budget_.free_bytes()) return;
  budget_.attempt([&] {
    auto backward = std::make_unique<DepthFirstModel>(sequences_, Direction::backward, budget_);
    if (backward->forecast_nodes(target) < nodes) model_ = std::move(backward);
  });
}

void DepthFirstPlanner::open(Value target) {
  choose_direction(target);
  SearchSpec spec = spec_of(SearchKind::depth_first, target, sequences_.indices());
  spec.backward = model_->direction() == Direction::backward;
  begin(spec, OpenSearch::Start::root);
}

void DepthFirstPlanner::resume(const SearchSpec& inherited) {
  close();
  model_.reset();
  model_ = std::make_unique<DepthFirstModel>(
      sequences_, inherited.backward ? Direction::backward : Direction::forward, budget_);
  direction_chosen_ = true;
  model_->forecast_nodes(std::max(inherited.target, context_.lower_bound() + 1));
  begin(inherited, OpenSearch::Start::inherited);
}

void DepthFirstPlanner::begin(const SearchSpec& spec, OpenSearch::Start start) {
  search_ = model_->make_search(context_);
  open_.emplace(context_.coordinator, *search_, spec, start, depth_first_source, budget_,
                [proof = model_->proof()] { return proof; });
}

void DepthFirstPlanner::run() {
  open_->run();
  close();
}

void DepthFirstPlanner::close() {
  open_.reset();
  search_.reset();
}

void DepthFirstPlanner::for_each_optimum(Value optimum, const std::function<void(Word)>& found) {
  choose_direction(optimum);
  model_->for_each_optimum(optimum, found);
}

}  // namespace lcsdd::internal::lcs
