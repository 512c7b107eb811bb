#include <lcsdd/problems/lcs/ladder/remote.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/common/saved_search.hpp>
#include <lcsdd/problems/lcs/ladder/triple_cache.hpp>

#include <algorithm>
#include <cstring>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {

/// Its answer is the children's cells. An empty request only has the worker build its tables.
template <class Cells>
struct ExpandRequest {
  Value length;
  Word letters;
  Cells parents;

  static auto packed_members(auto& it) { return std::tie(it.length, it.letters, it.parents); }
};

struct ChoiceRequest {
  Subset start;
  std::size_t size;

  static auto packed_members(auto& it) { return std::tie(it.start, it.size); }
};

struct Choice {
  Subset subset{};
  Value estimate = unbounded;

  static auto packed_members(auto& it) { return std::tie(it.subset, it.estimate); }
};

/// Shares of the time for a choice: a worker's search, rank 0's own, and comparing the results.
constexpr double share_for_worker = 0.7;
constexpr double share_for_own = 0.85;
constexpr double share_for_rivals = 0.1;

Value careful_estimate(Estimates& estimates, const Subset& subset, std::size_t width) {
  return static_cast<Value>(estimates.both_ways(subset, width).size());
}

/// Divides the letters among so many ranks, which are at most as many. A letter is about as much
/// work as it has nodes in the present layer. Rank 0 needs no transfer, so it gets more.
std::vector<Word> divide_letters(Points layer, Sequence first, std::size_t letters,
                                 std::size_t ranks) {
  constexpr double transfer = 1.3;
  constexpr std::size_t sample = 1024;
  std::vector<std::pair<double, Symbol>> work;
  for (Symbol letter = 0; letter < letters; ++letter) work.emplace_back(1, letter);
  for (std::size_t node = 0; node < layer.count; node += 1 + layer.count / sample) {
    if (const Coordinate passed = layer[node][0]; passed > 0) ++work[first[passed - 1]].first;
  }
  std::ranges::sort(work, std::greater());
  std::vector<Word> shares(ranks);
  std::vector<double> loads(ranks);
  for (const auto& [amount, letter] : work) {
    const auto rank = std::ranges::min_element(loads) - loads.begin();
    loads[rank] += rank == 0 ? amount : transfer * amount;
    shares[rank].insert(std::ranges::lower_bound(shares[rank], letter), letter);
  }
  return shares;
}

}  // namespace

RungHelpers::RungHelpers(const Subset& subset, Value target, bool is_long, RunContext& context)
    : context_(context), spec_(spec_of(SearchKind::rung, target, subset)) {
  const int workers = is_long ? context.coordinator.free_workers() : 0;
  for (int rank = 1; rank <= workers && std::cmp_less(rank, context.sequences.letters); ++rank) {
    helpers_.push_back({rank, context.coordinator.call(rank, spec_, {})});
  }
}

RungHelpers::~RungHelpers() {
  if (!helpers_.empty()) context_.coordinator.release_workers();
}

SpreadExpansion RungHelpers::expansion() {
  if (helpers_.empty()) return {};
  return std::bind_front(&RungHelpers::expand, this);
}

/// A helper joins once its tables are ready. If one fails, this rank makes the layer alone.
void RungHelpers::expand(LetterExpander& expander, Points parents, Value length,
                         Rows<Coordinate>& children) {
  // A layer is worth sending if it has so many nodes for each second of the shortest task.
  constexpr double nodes_per_second = 2e4;
  Coordinator& coordinator = context_.coordinator;
  Budget& budget = context_.budget;
  std::vector<Helper*> ready;
  if (static_cast<double>(parents.count) >=
      nodes_per_second * coordinator.cluster().min_task_seconds) {
    for (Helper& helper : helpers_) {
      if (coordinator.is_over(*helper.call) && helper.call->answer) ready.push_back(&helper);
    }
  }
  // A packet holds the layer for each helper, and an answer its share of the children twice.
  const std::span cells(parents.data, parents.count * parents.cells);
  const std::size_t bytes = (ready.size() + 4) * cells.size_bytes();
  if (ready.empty() || bytes > budget.free_bytes() / 2) {
    return expander.expand(parents, length, children);
  }

  const Reservation in_transit(bytes, budget);
  const std::vector<Word> shares = divide_letters(parents, context_.sequences[spec_.members[0]],
                                                  context_.sequences.letters, ready.size() + 1);
  for (std::size_t i = 0; i < ready.size(); ++i) {
    const ExpandRequest<std::span<const Coordinate>> request{length, shares[i + 1], cells};
    ready[i]->call = coordinator.call(ready[i]->rank, spec_, pack(request));
  }
  expander.expand(parents, length, children, nullptr, shares[0]);
  for (Helper* helper : ready) {
    while (!coordinator.is_over(*helper->call, 0.01)) budget.check();
    if (!helper->call->answer) return expander.expand(parents, length, children);
    const std::string answer = std::exchange(*helper->call->answer, {});
    if (answer.empty()) continue;
    const std::size_t before = children.size();
    children.resize(before + answer.size() / sizeof(Coordinate) / parents.cells);
    std::memcpy(children[before].data(), answer.data(), answer.size());
  }
}

RemoteProcedure rung_procedure(const Sequences& sequences, Budget& budget) {
  struct Tables {
    Tables(const Sequences& all, const SearchSpec& spec, Budget& budget)
        : target(spec.target),
          rung(all, {spec.members.begin(), spec.members.end()}, target, budget),
          kernel(rung.projection, rung.triples, budget) {}

    Value target;
    RungTables rung;
    RungKernel kernel;
  };
  return [sequences, &budget, tables = std::shared_ptr<Tables>()](
             const SearchSpec& spec, std::string_view bytes, double /*seconds*/) mutable {
    if (tables && tables->target > spec.target) tables.reset();
    if (!tables) tables = std::make_shared<Tables>(sequences, spec, budget);
    if (bytes.empty()) return std::string();
    const Reservation in_transit(5 * bytes.size(), budget);
    const auto request = Unpacker(bytes).take<ExpandRequest<std::vector<Coordinate>>>();
    const std::size_t cells = padded(spec.members.size());
    Rows<Coordinate> children(cells, budget);
    tables->kernel.letters.expand({request.parents.data(), request.parents.size() / cells, cells},
                                  request.length, children, nullptr, request.letters);
    const char* const first = reinterpret_cast<const char*>(children.data());
    return std::string(first, first + children.size() * cells * sizeof(Coordinate));
  };
}

Subset choose_on_all_ranks(SubsetSearch& search, Estimates& estimates, const Subset& start,
                           std::size_t size, double seconds, RunContext& context) {
  Coordinator& coordinator = context.coordinator;
  const double min_seconds = coordinator.cluster().min_task_seconds;
  const int workers = coordinator.free_workers();
  if (workers == 0 || seconds < min_seconds / 2) return search.choose(start, size, seconds);

  const double end = context.budget.elapsed_seconds() + seconds;
  const ScopeExit release([&] { coordinator.release_workers(); });
  std::vector<std::shared_ptr<RemoteCall>> calls;
  for (int rank = 1; rank <= workers; ++rank) {
    calls.push_back(coordinator.call(rank, spec_of(SearchKind::subset_choice),
                                     pack(ChoiceRequest{start, size}), share_for_worker * seconds));
  }
  Subset own = search.choose(start, size, share_for_own * seconds);
  Choice rival;
  for (const auto& call : calls) {
    const double wait = std::clamp(end - context.budget.elapsed_seconds(), 0.0, min_seconds);
    if (!coordinator.is_over(*call, wait) || !call->answer) continue;
    auto choice = Unpacker(*call->answer).take<Choice>();
    if (choice.estimate < rival.estimate) rival = std::move(choice);
  }
  if (rival.subset.empty() || std::ranges::is_permutation(rival.subset, own)) return own;
  const std::size_t width = estimates.affordable_width(own, share_for_rivals * seconds);
  const Value rivals = std::max(rival.estimate, careful_estimate(estimates, rival.subset, width));
  return rivals < careful_estimate(estimates, own, width) ? rival.subset : own;
}

RemoteProcedure subset_choice_procedure(const Sequences& sequences, std::uint64_t seed,
                                        Budget& budget) {
  return [sequences, seed, &budget](const SearchSpec& /*spec*/, std::string_view bytes,
                                    double seconds) {
    const auto request = Unpacker(bytes).take<ChoiceRequest>();
    Estimates estimates(sequences, budget);
    const Subset subset = SubsetSearch(sequences, pool_of(sequences), estimates, budget, seed)
                              .choose(request.start, request.size, seconds);
    const std::size_t width = estimates.affordable_width(subset, share_for_rivals * seconds);
    return pack(Choice{subset, careful_estimate(estimates, subset, width)});
  };
}

}  // namespace lcsdd::internal::lcs
