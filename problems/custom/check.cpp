#include <lcsdd/problems/custom/check.hpp>

#include <lcsdd/problems/custom/promises.hpp>

#include <deque>
#include <map>
#include <random>
#include <set>

namespace lcsdd::internal::custom {
namespace {

using lcsdd::custom::CheckOptions;
using lcsdd::custom::Verdict;

struct TooManyStates {};

std::string describe_best(Value best) {
  return best == infeasible ? "no solution" : "a best of " + std::to_string(best);
}

/// The states that the model's moves reach from given ones, each with its true best.
class Enumeration {
 public:
  struct Entry {
    std::vector<Cell> state;
    std::int64_t stage = 0;
    std::vector<std::pair<Value, std::size_t>> moves{};
    Value best = infeasible;
    /// The numbers of moves by which a compiler can get here.
    std::set<std::size_t> depths{};
  };

  Enumeration(const CustomModel& model, std::size_t most) : model_(model), most_(most) {}

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] const Entry& operator[](std::size_t id) const { return entries_[id]; }

  /// Adds a state and all that follow it, or none of them if it throws `TooManyStates`.
  std::size_t explore(Row state) {
    const std::size_t first = size();
    try {
      const std::size_t id = intern(state);
      for (std::size_t next = first; next < size(); ++next) expand(entries_[next]);
      evaluate_from(first);
      return id;
    } catch (const TooManyStates&) {
      for (; size() > first; entries_.pop_back()) ids_.erase(entries_.back().state);
      throw;
    }
  }

  void reach(std::size_t start, std::size_t start_depth) {
    for (std::vector waiting{std::pair(start, start_depth)}; !waiting.empty();) {
      const auto [id, depth] = waiting.back();
      waiting.pop_back();
      if (!entries_[id].depths.insert(depth).second) continue;
      for (const auto& move : entries_[id].moves) waiting.emplace_back(move.second, depth + 1);
    }
  }

 private:
  std::size_t intern(Row state) {
    std::vector<Cell> cells(state.begin(), state.end());
    if (const auto known = ids_.find(cells); known != ids_.end()) return known->second;
    if (size() >= most_) throw TooManyStates{};
    entries_.push_back({cells, model_.stage(state)});
    return ids_[std::move(cells)] = size() - 1;
  }

  void expand(Entry& entry) {
    const auto on_move = [&](Symbol /*symbol*/, Value weight, Row next) {
      entry.moves.emplace_back(weight, intern(next));
    };
    const auto on_end = [&](Value weight) { entry.best = std::max(entry.best, weight); };
    CheckedMoves(model_, entry.state, on_move, on_end).expand();
  }

  void evaluate_from(std::size_t first) {
    std::multimap<std::int64_t, Entry*, std::greater<>> last_first;
    for (std::size_t id = first; id < size(); ++id) {
      last_first.emplace(entries_[id].stage, &entries_[id]);
    }
    for (const auto& [stage, entry] : last_first) {
      for (const auto& [weight, next] : entry->moves) {
        entry->best = std::max(entry->best, extend(weight, entries_[next].best));
      }
      if (entry->best != infeasible) require_in_range(entry->best, "the best", entry->state);
      if (const Value bound = checked_bound(model_, entry->state); bound < entry->best) {
        throw BrokenPromise("upper_bound of {} is {}, but the state has {}", shown(entry->state),
                            bound == infeasible ? "no_solution" : std::to_string(bound),
                            describe_best(entry->best));
      }
    }
  }

  const CustomModel& model_;
  std::size_t most_;
  std::deque<Entry> entries_;
  std::map<std::vector<Cell>, std::size_t> ids_;
};

class Checker {
 public:
  Checker(const CustomModel& model, const CheckOptions& options)
      : model_(model), options_(options), states_(model, options.states) {}

  void check(Verdict& verdict) {
    states_.reach(states_.explore(checked_root(model_)), 0);
    verdict.optimum = states_[0].best;
    verdict.exhaustive = try_all_pairs();
    if (!verdict.exhaustive) try_random_pairs();
    verdict.exhaustive = verdict.exhaustive && !is_full_;
    verdict.states = states_.size();
  }

 private:
  using Entry = Enumeration::Entry;

  /// Merging adds states, and depths to old ones, so it goes on until a round changes nothing.
  bool try_all_pairs() {
    for (std::size_t before = 0; before != places();) {
      before = places();
      const std::size_t count = states_.size();
      if (count * count > options_.pairs) return false;
      for (std::size_t pair = 0; pair < count * count; ++pair) try_pair(pair / count, pair % count);
    }
    return true;
  }

  [[nodiscard]] std::size_t places() const {
    std::size_t sum = states_.size();
    for (std::size_t id = 0; id < states_.size(); ++id) sum += states_[id].depths.size();
    return sum;
  }

  /// Every other pair is of one stage, since those are the ones that merge and cover.
  void try_random_pairs() {
    std::mt19937_64 random(options_.seed);
    std::map<std::int64_t, std::vector<std::size_t>> by_stage;
    for (std::size_t pair = 0, sorted = 0; pair < options_.pairs; ++pair) {
      for (; sorted < states_.size(); ++sorted) by_stage[states_[sorted].stage].push_back(sorted);
      const std::size_t first = random() % sorted;
      const std::vector<std::size_t>& peers = by_stage[states_[first].stage];
      try_pair(first, pair % 2 == 0 ? peers[random() % peers.size()] : random() % sorted);
    }
  }

  void try_pair(std::size_t first, std::size_t second) {
    const Entry& a = states_[first];
    const Entry& b = states_[second];
    if (a.best < b.best && model_.covers(a.state, b.state)) {
      throw BrokenPromise("covers says that {} covers {}, but they have {} and {}", shown(a.state),
                          shown(b.state), describe_best(a.best), describe_best(b.best));
    }
    std::vector<std::size_t> depths;
    std::ranges::set_intersection(a.depths, b.depths, std::back_inserter(depths));
    if (a.best < b.best && !depths.empty() && is_nowhere_above(a, b)) {
      throw BrokenPromise(
          "the coordinates of {} are nowhere above those of {}, but they have {} and {}",
          shown(a.state), shown(b.state), describe_best(a.best), describe_best(b.best));
    }
    if (first != second && (a.stage == b.stage || !depths.empty())) try_merge(a, b, depths);
  }

  [[nodiscard]] bool is_nowhere_above(const Entry& a, const Entry& b) const {
    std::vector<Cell> low(model_.dimensions());
    if (low.empty()) return false;
    std::vector<Cell> high = low;
    model_.coordinates(a.state, low);
    model_.coordinates(b.state, high);
    return std::ranges::equal(low, high, std::less_equal());
  }

  void try_merge(const Entry& a, const Entry& b, const std::vector<std::size_t>& depths) {
    std::vector<Cell> merged = a.state;
    checked_merge(model_, merged, b.state);
    std::size_t id = 0;
    try {
      id = states_.explore(merged);
    } catch (const TooManyStates&) {
      is_full_ = true;
      return;
    }
    for (const std::size_t depth : depths) states_.reach(id, depth);
    const Entry& better = a.best > b.best ? a : b;
    if (states_[id].best >= better.best) return;
    throw BrokenPromise("merge makes {} from {} and {}; it has {}, but {} has {}", shown(merged),
                        shown(a.state), shown(b.state), describe_best(states_[id].best),
                        shown(better.state), describe_best(better.best));
  }

  const CustomModel& model_;
  const CheckOptions& options_;
  Enumeration states_;
  /// Whether a merged state went unchecked for lack of room.
  bool is_full_ = false;
};

}  // namespace
}  // namespace lcsdd::internal::custom

namespace lcsdd::custom {

Verdict check(const Model& model, const CheckOptions& options) {
  Verdict verdict;
  try {
    internal::custom::Checker(model, options).check(verdict);
  } catch (const internal::custom::BrokenPromise& broken) {
    verdict.fault = broken.what();
  } catch (const internal::custom::TooManyStates&) {
    throw std::invalid_argument(
        fmt::format("the model has more than {} states; check a smaller instance", options.states));
  }
  return verdict;
}

}  // namespace lcsdd::custom
