// The primal heuristics, behind one interface for both sizes of cell. Each offers what it finds to
// the incumbent, and returns it too. All throw `Stopped` at a limit.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/common/run.hpp>

#include <memory>
#include <optional>

namespace lcsdd::internal::lcs {

struct BeamConfig {
  /// Neither `automatic` nor `hyper`.
  BeamGuide guide = BeamGuide::pow;
  Direction direction = Direction::forward;
  /// `pow`: use Djukanovic, Raidl and Blum's (2019) exponent for related, not random, strings.
  bool related = false;
};

struct Effort {
  /// Empty: as wide as `seconds` allow.
  std::optional<std::size_t> width{};
  double seconds = 0;
  std::size_t filter = 0;
};

class Heuristics {
 public:
  static std::unique_ptr<Heuristics> make(const SolveOptions& options, RunContext& context);
  Heuristics() = default;
  Heuristics(const Heuristics&) = delete;
  Heuristics& operator=(const Heuristics&) = delete;
  virtual ~Heuristics() = default;

  virtual Word best_next() = 0;
  virtual Word beam(const BeamConfig& config, const Effort& effort) = 0;

  /// Runs window LNS, until `patience` sweeps in a row gain nothing or `seconds` pass.
  virtual Word polish(Word word, std::size_t patience, double seconds) = 0;
};

}  // namespace lcsdd::internal::lcs
