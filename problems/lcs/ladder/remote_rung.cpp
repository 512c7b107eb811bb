#include <lcsdd/problems/lcs/ladder/remote_rung.hpp>

#include <lcsdd/problems/common/saved_search.hpp>

#include <algorithm>
#include <cstring>
#include <deque>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {

/// A request to a rung's helper starts with this. An empty one only asks whether it is ready.
enum class RungCall : std::uint8_t { expand, build };

/// `Bytes` is a view for sending, and a list for receiving.
template <class Bytes>
struct SentCorners {
  std::vector<Coordinate> high{};
  std::vector<std::uint8_t> shifts{};
  Bytes below_high{};

  static auto packed_members(auto& it) { return std::tie(it.high, it.shifts, it.below_high); }
};

/// Some lengths of a table, with all letters for each. Its strings are cells, or indices.
template <class Bytes>
struct SentTable {
  Subset strings{};
  std::vector<SentCorners<Bytes>> corners{};

  static auto packed_members(auto& it) { return std::tie(it.strings, it.corners); }
};
using TableToSend = SentTable<std::span<const std::uint8_t>>;
using ReceivedTables = std::vector<SentTable<std::vector<std::uint8_t>>>;

void append(const CornerView& corners, TableToSend& table) {
  table.corners.push_back({{corners.high.begin(), corners.high.end()},
                           {corners.shifts.begin(), corners.shifts.end()},
                           {corners.below_high, corners.count * table.strings.size()}});
}

CornerTable table_from(const ReceivedTables::value_type& sent, std::size_t letters,
                       const CornerTable::Scope& scope, Budget& budget) {
  CornerTable table(letters, scope, budget);
  for (const auto& [high, shifts, below_high] : sent.corners) {
    CornerView view{below_high.data(), below_high.size() / sent.strings.size()};
    std::ranges::copy(high, view.high.begin());
    std::ranges::copy(shifts, view.shifts.begin());
    table.add({view, sent.strings.size(), budget});
  }
  return table;
}

/// The corners that the children by these letters are held to.
std::vector<TableToSend> corners_for(const LetterExpander::Request& request, Sequence share,
                                     std::size_t letters) {
  std::vector<TableToSend> tables;
  for (const auto& [table, strings, cells] : telling_tables(request.tables, request.length)) {
    TableToSend& sent = tables.emplace_back(TableToSend{{cells.data(), cells.data() + strings}});
    for (Symbol letter = 0; letter < letters; ++letter) {
      append(std::ranges::binary_search(share, letter) ? table->corners(request.length, letter)
                                                       : CornerView(),
             sent);
    }
  }
  return tables;
}

/// A worker's side of one rung.
class RungHelper {
 public:
  RungHelper(const Sequences& sequences, const Subset& subset, Budget& budget)
      : sequences_(sequences),
        budget_(budget),
        projection_(sequences, subset, budget),
        kernel_(projection_.sequences(), budget),
        cache_(sequences, budget),
        children_(padded(subset.size()), budget) {}

  /// Answers with the children's cells.
  std::string expand(Unpacker request) {
    const auto length = request.take<Value>();
    const auto has_pairs = request.take<bool>();
    const auto letters = request.take<Word>();
    std::deque<CornerTable> tables;
    std::vector<TableView> views;
    for (const auto& sent : request.take<ReceivedTables>()) {
      tables.push_back(table_from(sent, sequences_.letters,
                                  {.min_length = length, .max_length = length}, budget_));
      views.push_back({&tables.back(), sent.strings.size()});
      std::ranges::copy(sent.strings, views.back().cells.begin());
    }
    const auto parents = request.take<std::vector<Coordinate>>();
    const std::size_t cells = children_.row_size();
    children_.clear();
    kernel_.letters.expand(
        {parents.data(), parents.size() / cells, cells},
        {length, has_pairs ? projection_.model().pairs() : std::span<const PairView>(), views,
         letters},
        children_);
    const char* const first = reinterpret_cast<const char*>(children_.data());
    return {first, first + children_.size() * cells * sizeof(Coordinate)};
  }

  /// Answers with the tables that fitted.
  std::string build(Unpacker request) {
    const auto floor = request.take<Value>();
    const auto max_length = request.take<Value>();
    const auto sets = request.take<std::vector<Subset>>();
    cache_.add(sets, {.floor = floor, .max_length = max_length});
    std::deque<CornerTable> tables;
    std::vector<TableToSend> answer;
    for (const Subset& set : sets) {
      std::optional<CornerTable> built = cache_.extract(set);
      if (!built) continue;
      const CornerTable& table = tables.emplace_back(std::move(*built));
      TableToSend& sent = answer.emplace_back(TableToSend{set});
      for (Value length = 1; length <= table.last_length(); ++length) {
        for (Symbol letter = 0; letter < sequences_.letters; ++letter)
          append(table.corners(length, letter), sent);
      }
    }
    return pack(answer);
  }

 private:
  Sequences sequences_;
  Budget& budget_;
  Projection projection_;
  RungKernel kernel_;
  TableCache cache_;
  Rows<Coordinate> children_;
};

/// Divides the letters among so many ranks, which are at most as many. A letter is about as much
/// work as it has nodes in the present layer.
/// @param slowness of the other ranks beside rank 0.
std::vector<Word> divide_letters(Points layer, Sequence first, std::size_t letters,
                                 std::size_t ranks, double slowness) {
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
    loads[rank] += rank == 0 ? amount : slowness * amount;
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

SpreadBuilding RungHelpers::building() {
  if (helpers_.empty()) return {};
  return {helpers_.size() + 1, std::bind_front(&RungHelpers::add_tables, this)};
}

/// A helper joins once it has answered its first call, and leaves if it fails.
std::vector<RungHelpers::Helper*> RungHelpers::ready_helpers() {
  std::vector<Helper*> ready;
  for (Helper& helper : helpers_) {
    if (context_.coordinator.is_over(*helper.call) && helper.call->answer) ready.push_back(&helper);
  }
  return ready;
}

std::optional<std::string> RungHelpers::await(Helper& helper) {
  while (!context_.coordinator.is_over(*helper.call, 0.01)) context_.budget.check();
  if (!helper.call->answer) return {};
  return std::exchange(*helper.call->answer, {});
}

bool RungHelpers::add_tables(TableCache& cache, const std::vector<Subset>& sets,
                             const CornerTable::Scope& scope) {
  // An answer is held as a packet, as its payload and as lists before it is a table.
  constexpr std::size_t copies = 3;
  std::vector<Helper*> ready = ready_helpers();
  ready.resize(std::min(ready.size(), sets.size() - 1));
  std::vector<std::vector<Subset>> shares(ready.size() + 1);
  for (std::size_t at = 0; at < sets.size(); ++at) shares[at % shares.size()].push_back(sets[at]);
  for (std::size_t i = 0; i < ready.size(); ++i) {
    ready[i]->call = context_.coordinator.call(
        ready[i]->rank, spec_, pack(RungCall::build, scope.floor, scope.max_length, shares[i + 1]));
  }
  bool fits = cache.add(shares[0], scope);
  for (Helper* helper : ready) {
    const std::optional<std::string> answer = await(*helper);
    if (!answer) continue;
    const auto limit = context_.budget.attempt([&] {
      const Reservation in_transit(copies * answer->size(), context_.budget);
      for (const auto& sent : Unpacker(*answer).take<ReceivedTables>()) {
        fits &= cache.insert(sent.strings,
                             table_from(sent, context_.sequences.letters, scope, context_.budget));
      }
    });
    fits &= !limit;
  }
  return fits;
}

/// If a helper fails, this rank makes the layer alone.
void RungHelpers::expand(LetterExpander& expander, Points parents, LetterExpander::Request request,
                         Rows<Coordinate>& children) {
  // A layer is worth sending if it has so many nodes for each second of the shortest task.
  constexpr double nodes_per_second = 2e4;
  Coordinator& coordinator = context_.coordinator;
  Budget& budget = context_.budget;
  const std::vector<Helper*> ready = ready_helpers();
  // A packet holds the layer for each helper, and an answer its share of the children twice.
  const std::span cells(parents.data, parents.count * parents.cells);
  const std::size_t bytes = (ready.size() + 4) * cells.size_bytes();
  if (ready.empty() || bytes > budget.free_bytes() / 2 ||
      static_cast<double>(parents.count) <
          nodes_per_second * coordinator.cluster().min_task_seconds) {
    return expander.expand(parents, request, children);
  }

  const Reservation in_transit(bytes, budget);
  const std::size_t letters = context_.sequences.letters;
  const std::vector<Word> shares = divide_letters(parents, context_.sequences[spec_.members[0]],
                                                  letters, ready.size() + 1, slowness_);
  for (std::size_t i = 0; i < ready.size(); ++i) {
    const Word& share = shares[i + 1];
    ready[i]->call = coordinator.call(ready[i]->rank, spec_,
                                      pack(RungCall::expand, request.length, !request.pairs.empty(),
                                           share, corners_for(request, share, letters), cells));
  }
  LetterExpander::Request own = request;
  own.letters = shares[0];
  const double start = budget.elapsed_seconds();
  expander.expand(parents, own, children);
  const double own_seconds = budget.elapsed_seconds() - start;
  for (Helper* helper : ready) {
    const std::optional<std::string> answer = await(*helper);
    if (!answer) return expander.expand(parents, request, children);
    if (answer->empty()) continue;
    const std::size_t before = children.size();
    children.resize(before + answer->size() / sizeof(Coordinate) / parents.cells);
    std::memcpy(children[before].data(), answer->data(), answer->size());
  }
  // The helpers get less if rank 0 had to wait, and else a little more.
  constexpr double usual_wait = 0.06;
  constexpr double correction = 0.3;
  const double wait = (budget.elapsed_seconds() - start) / (own_seconds + 1e-9) - 1;
  slowness_ =
      std::clamp(slowness_ * (1 + correction * (std::min(wait, 0.5) - usual_wait)), 0.5, 3.0);
}

RemoteProcedure rung_procedure(const Sequences& sequences, Budget& budget) {
  return [sequences, &budget, helper = std::shared_ptr<RungHelper>()](
             const SearchSpec& spec, std::string_view bytes, double /*seconds*/) mutable {
    if (!helper)
      helper = std::make_shared<RungHelper>(
          sequences, Subset(spec.members.begin(), spec.members.end()), budget);
    if (bytes.empty()) return std::string();
    const Reservation in_transit(5 * bytes.size(), budget);
    Unpacker request(bytes);
    return request.take<RungCall>() == RungCall::expand ? helper->expand(request)
                                                        : helper->build(request);
  };
}

}  // namespace lcsdd::internal::lcs
