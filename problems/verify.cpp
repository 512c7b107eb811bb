#include <lcsdd/problems/verify.hpp>

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/budget.hpp>
#include <lcsdd/problems/common/names.hpp>
#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/solve.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <stop_token>
#include <tuple>

namespace lcsdd::internal {
namespace {

/// Allows for a gap that was rounded to three decimals.
constexpr double gap_tolerance = 0.000501;

/// A string without a name is called "file:line", and the file may since have been renamed or
/// piped. So of such a name, only the line counts.
std::string_view lasting_part(std::string_view name) {
  const std::size_t colon = name.find_last_not_of("0123456789");
  const bool ends_in_line = colon < name.size() && colon + 1 < name.size() && name[colon] == ':';
  return ends_in_line ? name.substr(colon) : name;
}

Fault check_problem(const Instance& instance, const SavedResult& saved) {
  if (saved.problem != instance.problem) {
    return fmt::format("problem is {}, but the input was read for {}", name_of(saved.problem),
                       name_of(instance.problem));
  }
  const auto is_same = [&](const auto& theirs, const Pattern& ours) {
    return theirs.first == name_of(ours.kind, pattern_kind_names) &&
           theirs.second == spell(ours.symbols, instance);
  };
  if (!std::ranges::equal(saved.more_patterns, instance.more_patterns, is_same))
    return "instance.more_patterns are not those of the input";
  const std::string pattern = spell(instance.pattern, instance);
  if (saved.pattern.value_or(pattern) == pattern) return {};
  return fmt::format("the pattern is '{}', but in the input '{}'", *saved.pattern, pattern);
}

Fault check_feasibility(const Instance& instance, const SavedResult& saved) {
  const std::optional<std::size_t> lacking = string_without_pattern(instance);
  if (saved.status != Status::impossible) {
    if (!lacking) return {};
    return fmt::format("status is not infeasible, but string {} lacks the pattern", *lacking + 1);
  }
  // With several patterns only a search can tell.
  if (lacking || (requires_symbols(instance) && !instance.more_patterns.empty())) return {};
  return !requires_symbols(instance)
             ? "status is infeasible, but the empty word is always a common subsequence"
             : "status is infeasible, but every string holds the pattern";
}

Fault check_instance(const Instance& instance, const SavedResult& saved) {
  const auto [shortest, longest] = length_range(instance);
  for (const auto& [field, claimed, actual] :
       {std::tuple("instance.strings", saved.strings, instance.strings.size()),
        std::tuple("instance.alphabet", saved.alphabet, instance.alphabet.size()),
        std::tuple("instance.min_length", saved.lengths.shortest, shortest),
        std::tuple("instance.max_length", saved.lengths.longest, longest),
        std::tuple("the number of names", saved.names.size(), instance.names.size())}) {
    if (claimed != actual) {
      return fmt::format("{} is {}, but the input has {}", field, claimed, actual);
    }
  }
  for (std::size_t i = 0; i < saved.names.size(); ++i) {
    if (lasting_part(saved.names[i]) != lasting_part(instance.names[i])) {
      return fmt::format("string {} is named '{}', but in the input '{}'", i + 1, saved.names[i],
                         instance.names[i]);
    }
  }
  return {};
}

Fault check_presence(const Instance& /*instance*/, const SavedResult& saved) {
  const bool has_solution = saved.status != Status::bounded && saved.status != Status::impossible;
  for (const auto& [field, present] :
       {std::pair("lower_bound", saved.lower_bound.has_value()),
        std::pair("gap", saved.gap.has_value()), std::pair("solution", saved.solution.has_value()),
        std::pair("positions", saved.positions.has_value())}) {
    if (present != has_solution) {
      return fmt::format("status is {}, but {} is {}", name_of(saved.status, status_names), field,
                         present ? "not null" : "null");
    }
  }
  return {};
}

Fault check_bounds(const Instance& /*instance*/, const SavedResult& saved) {
  const Value upper = saved.upper_bound;
  if (upper > saved.root_bound.value_or(upper)) {
    return fmt::format("upper_bound {} is above root_bound {}", upper, *saved.root_bound);
  }
  if (saved.status == Status::impossible && upper != 0) {
    return fmt::format("status is infeasible, but upper_bound is {}", upper);
  }
  if (!saved.lower_bound) return {};
  const Value lower = *saved.lower_bound;
  if (lower > upper) return fmt::format("lower_bound {} is above upper_bound {}", lower, upper);
  if (saved.status != status_of(lower, upper)) {
    return fmt::format("status is {}, but the bounds are {} and {}",
                       name_of(saved.status, status_names), lower, upper);
  }
  if (lower == upper && !saved.tight.value_or(true)) return "status is optimal, but tight is false";
  if (std::abs(*saved.gap - gap_of(lower, upper)) > gap_tolerance) {
    return fmt::format("gap is {:g}, but the bounds give {:g}", *saved.gap, gap_of(lower, upper));
  }
  return {};
}

Fault check_places(const Places& places, const Word& string, std::size_t length) {
  if (places.size() != length) {
    return fmt::format("number {}, but lower_bound is {}", places.size(), length);
  }
  if (std::ranges::adjacent_find(places, std::greater_equal()) != places.end()) {
    return "do not ascend";
  }
  if (!places.empty() && places.back() >= string.size()) return "go beyond its end";
  return {};
}

Fault check_solution(const Instance& instance, const SavedResult& saved) {
  if (!saved.positions) return {};
  if (saved.positions->size() != instance.strings.size()) {
    return fmt::format("positions has {} lists for {} strings", saved.positions->size(),
                       instance.strings.size());
  }
  Word word;
  for (std::size_t i = 0; i < instance.strings.size(); ++i) {
    const Places& places = (*saved.positions)[i];
    Fault fault = check_places(places, instance.strings[i], *saved.lower_bound);
    if (!fault) {
      word.clear();
      for (const std::size_t place : places) word.push_back(instance.strings[i][place]);
      if (spell(word, instance) != *saved.solution) fault = "do not spell the solution";
    }
    if (fault) return fmt::format("the positions in string {} {}", i + 1, *fault);
  }
  const Fault breach = find_breach(instance, word, *saved.positions);
  return breach ? "the solution breaks the problem's rule: " + *breach : Fault();
}

Fault check_witness(const Instance& instance, const SavedResult& saved) {
  if (!saved.witness) return {};
  if (saved.witness->empty()) return "the witness has no string";
  std::vector<bool> seen(instance.strings.size());
  const bool names_lacking = saved.status == Status::impossible && string_without_pattern(instance);
  for (const std::size_t index : *saved.witness) {
    if (index >= seen.size()) {
      return fmt::format("the witness has the index {}, but the last is {}", index,
                         seen.size() - 1);
    }
    if (seen[index]) return fmt::format("the witness has the index {} twice", index);
    seen[index] = true;
    if (names_lacking && !lacks_pattern(instance, instance.strings[index])) {
      return fmt::format("the witness has the index {}, but that string holds the pattern", index);
    }
  }
  return {};
}

/// The word that `spell` turns into this text, if there is one.
std::optional<Word> unspelled(std::string_view text,
                              const std::map<std::string_view, Symbol>& letters, bool has_tokens) {
  Word word;
  while (!text.empty()) {
    std::size_t size = has_tokens ? std::min(text.find(' '), text.size()) : 1;
    // The further bytes of a character in UTF-8.
    while (!has_tokens && size < text.size() && (text[size] & 0xC0) == 0x80) ++size;
    const auto letter = letters.find(text.substr(0, size));
    if (letter == letters.end()) return std::nullopt;
    word.push_back(letter->second);
    text.remove_prefix(std::min(text.size(), size + (has_tokens ? 1 : 0)));
  }
  return word;
}

Fault check_optima(const Instance& instance, const SavedResult& saved) {
  if (!saved.optima) return {};
  const auto& [count, listed] = *saved.optima;
  if (saved.status != Status::optimal || saved.problem != Problem::lcs)
    return "optimal_solutions is given, but no LCS is proved";
  const std::string least = std::to_string(std::max<std::size_t>(1, listed.size()));
  if (count.starts_with('0') || count.find_first_not_of("0123456789") != std::string::npos ||
      std::pair(count.size(), count) < std::pair(least.size(), least)) {
    return fmt::format("optimal_solutions has the count '{}', but there are at least {}", count,
                       least);
  }
  std::map<std::string_view, Symbol> letters;
  for (const std::string& letter : instance.alphabet) letters.emplace(letter, letters.size());
  const Sequences strings{instance.strings, instance.alphabet.size()};
  std::set<Word> seen;
  for (const std::string& text : listed) {
    const std::optional<Word> word = unspelled(text, letters, instance.tokens);
    const char* const fault =
        !word || first_failing_string(*word, strings) < strings.size() ? "is no common subsequence"
        : std::ssize(*word) != saved.upper_bound ? "has another length than the optimum"
        : !seen.insert(*word).second             ? "is listed twice"
                                                 : nullptr;
    if (fault != nullptr) return fmt::format("of optimal_solutions, '{}' {}", text, fault);
  }
  return {};
}

/// Runs `method` with the limits and the progress of `given`, until `is_enough` holds.
template <class Options, class Method, class Test>
Result run_until(Method method, const Instance& instance, Options options,
                 const BoundOptions& given, double share, Test is_enough) {
  // A refutation comes soon if at all, so it is not sought for ever.
  constexpr double max_seconds_of_a_share = 10;
  std::stop_source stop;
  const std::stop_callback forward(given.limits.stop, [&] { stop.request_stop(); });
  options.limits = given.limits;
  options.limits.stop = stop.get_token();
  if (share < 1) {
    options.limits.seconds =
        std::clamp(share * Budget(given.limits).remaining_seconds(), 0.0, max_seconds_of_a_share);
    options.limits.start.reset();
  }
  options.seed = given.seed;
  options.on_progress = [&](const Improvement& bounds) {
    if (given.on_progress && share == 1) given.on_progress(bounds);
    if (is_enough(bounds.lower_bound.value_or(0), bounds.upper_bound)) stop.request_stop();
  };
  return method(instance, options);
}

}  // namespace

Fault find_fault(const Instance& instance, const SavedResult& saved) {
  // Each check relies on those before it.
  for (const auto check : {check_problem, check_instance, check_feasibility, check_presence,
                           check_bounds, check_solution, check_witness, check_optima}) {
    if (Fault fault = check(instance, saved)) return fault;
  }
  return {};
}

Recheck recheck_claims(const Instance& instance, const SavedResult& saved, KnownBounds known,
                       const BoundOptions& given) {
  constexpr double share_for_a_search = 0.2;
  const Value claim = saved.upper_bound;
  const bool is_tight = saved.tight.value_or(false) && saved.status != Status::impossible;
  const auto refuted = [&](bool by_witness, Value length) {
    return Recheck{fmt::format("upper_bound {} is refuted: {} have {} of length {} or more", claim,
                               by_witness ? "the witness's strings" : "the strings",
                               instance.problem == Problem::lcs ? "an LCS" : "a solution", length)};
  };
  const auto is_decided = [&](Value lower, Value upper) { return lower > claim || upper <= claim; };
  BoundOptions options = given;
  options.limits.start = given.limits.start.value_or(std::chrono::steady_clock::now());
  const SolveOptions heuristics{.focus = Focus::solution};
  Recheck recheck{.known = known};
  auto& [lower, upper] = recheck.known;
  const auto learn = [&known = recheck.known](const Result& run) {
    known.upper = std::min(known.upper, run.upper_bound);
    return run.tight ? run.upper_bound : length_of(run.solution).value_or(0);
  };

  if (!is_decided(lower, upper)) {
    const std::optional<Instance> subset =
        saved.witness ? std::optional(subset_of(instance, *saved.witness)) : std::nullopt;
    const Instance& strings = subset ? *subset : instance;
    Value longest =
        learn(run_until(solve, strings, heuristics, options, share_for_a_search, is_decided));
    if (!is_decided(longest, upper)) {
      const Result run = run_until(bound, strings, BoundOptions(), options, 1, is_decided);
      longest = std::max(longest, learn(run));
      recheck.stopped_by = run.stopped_by;
    }
    if (longest > claim) return refuted(subset.has_value(), longest);
  }
  if (is_tight && lower < claim && upper >= claim) {
    const auto is_settled = [&](Value least, Value most) { return least >= claim || most < claim; };
    lower = learn(run_until(solve, instance, SolveOptions(), options, 1, is_settled));
  }
  if (lower > claim) return refuted(false, lower);
  if (is_tight && upper < claim)
    return {fmt::format("upper_bound {} is called tight, but {} is a bound", claim, upper)};

  if (!saved.optima) return recheck;
  const auto optima =
      run_until(solve, instance, SolveOptions{.all = 0}, options, 1, [](Value, Value) {
        return false;
      }).optima;
  recheck.has_counted = optima.has_value();
  if (optima && optima->count != saved.optima->count) {
    recheck.fault = fmt::format("optimal_solutions has the count {}, but there are {}",
                                saved.optima->count, optima->count);
  }
  return recheck;
}

}  // namespace lcsdd::internal
