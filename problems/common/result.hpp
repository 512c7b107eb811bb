// What a run reports, while it runs and when it ends.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace lcsdd {

/// The bounds at a moment when one of them improved.
struct Improvement {
  double seconds = 0;
  std::optional<Value> lower_bound{};
  Value upper_bound = 0;
  /// What proved or found it, in a few words for people, such as "letter counts".
  std::string source{};
};

/// Called for each improvement, one call at a time, from any of the run's threads.
using ProgressCallback = std::function<void(const Improvement&)>;

/// How far a long step of a run has come, during which the bounds may not change.
struct Activity {
  double seconds = 0;
  /// In a few words for people, such as "leader pass 2".
  std::string step{};
  /// From 0 to 1.
  double done = 0;
};

/// Called a few times a second during such a step, and with an empty `step` when it is over.
using ActivityCallback = std::function<void(const Activity&)>;

/// A string that keeps the solution short.
struct CostlyString {
  std::size_t string = 0;
  /// Without it, the other strings have a common subsequence of this length.
  Value length_without = 0;
};

/// The distinct longest common subsequences.
struct Optima {
  /// Their number in decimal, as it may have any size.
  std::string count{};
  /// The first ones, ordered by their symbols' indices.
  std::vector<std::vector<Symbol>> solutions{};
};

struct Result {
  /// The longest common subsequence found, as indices into the alphabet, if one was sought and
  /// found. It has been checked against the instance, and is optimal if its length is
  /// `upper_bound`.
  std::optional<std::vector<Symbol>> solution{};
  /// No solution is longer. Valid however the run ended, and never above `root_bound`.
  Value upper_bound = 0;
  /// Whether `upper_bound` is known to be the optimum, so that no better bound exists.
  bool tight = false;
  /// The best bound from the tables at the root, before any diagram.
  Value root_bound = 0;
  /// The longest path of the method's own diagram, if one was finished.
  std::optional<Value> diagram_bound{};
  /// Strings that alone have no solution longer than `upper_bound`, as ascending
  /// indices. Empty when the bound rests on no particular subset.
  std::vector<std::size_t> witness{};
  /// The limit that ended the run, if one did.
  std::optional<StopReason> stopped_by{};
  /// The nodes of all the diagrams that were compiled.
  std::uint64_t nodes = 0;
  double seconds = 0;
  /// The peak resident memory of the whole process.
  std::size_t peak_memory_bytes = 0;
  std::vector<Improvement> trace{};
  /// If they were asked for, the optimum was proved, and no limit ended the counting.
  std::optional<Optima> optima{};

  /// `arc_preserving`: the solution's places in each string, from 0. For the other problems it is
  /// empty, since any places will do.
  std::vector<std::vector<std::size_t>> positions{};
  /// `constrained`: whether it is proved that there is no solution. Then the bounds are 0. If a
  /// string lacks a required pattern, `witness` is that string.
  bool infeasible = false;
  /// Why the method did less than was asked, one sentence each.
  std::vector<std::string> warnings{};
  /// Why the checkpoint could not be saved at the end. It is then as it was last saved.
  std::optional<std::string> checkpoint_error{};
  /// `solve` on three or more related strings: up to five whose removal would lengthen the solution
  /// by over 1%, the costliest first.
  std::vector<CostlyString> costly_strings{};
  /// The bound that the certificate proves, if one was written. It is never below `upper_bound`.
  std::optional<Value> certified_bound{};
  /// Why the certificate could not be written. Its file is then as it was.
  std::optional<std::string> certificate_error{};
};

}  // namespace lcsdd
