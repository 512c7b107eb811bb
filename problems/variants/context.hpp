// What the parts of one run on a variant share.
#pragma once

#include <lcsdd/problems/ledger.hpp>
#include <lcsdd/problems/team/claim.hpp>
#include <lcsdd/problems/variants/model.hpp>
#include <lcsdd/search/incumbent.hpp>

#include <functional>
#include <memory>
#include <mutex>
#include <string>

namespace lcsdd::internal::variants {

/// The members that are not data may be called from any thread.
class Context {
 public:
  Context(const Instance& given, std::uint64_t seed, Budget& limits, Ledger& ledger);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context() { ledger_.result.nodes += nodes; }

  /// The one way by which a solution reaches the result.
  /// @throws std::logic_error if it is none, which would be a bug.
  void submit(Solution solution, const std::string& source);

  /// Enters an upper bound, and the strings that prove it alone, if there are such.
  void prove(Value bound, const std::string& source, std::vector<std::size_t> witness = {});
  void prove_at_root(Value bound, const std::string& source, std::vector<std::size_t> witness = {});

  [[nodiscard]] Solution best() const;
  [[nodiscard]] Value lower_bound() const;
  [[nodiscard]] Value upper_bound() const;
  [[nodiscard]] bool is_solved() const { return lower_bound() >= upper_bound(); }
  std::uint64_t next_seed();

  using Decoder = std::function<Solution(Word symbols, Value value)>;

  /// Runs an exact search, whose solutions and bounds reach the result as they come.
  void search(const std::string& source, const Decoder& decode,
              const std::function<void(Incumbent&)>& work);
  /// The same for one whose solutions are paths of a model.
  void search(const std::string& source, const Model& model,
              const std::function<void(Incumbent&)>& work);

  /// Enters the solution of a search, which must have that value.
  void submit(Solution solution, Value value, const std::string& source);
  /// For a search that outlasts one call. It starts from the present bounds.
  std::unique_ptr<Incumbent> make_incumbent(const std::string& source, Decoder decode);

  // Only for the run's own thread, while no search is under way.
  [[nodiscard]] Team* team() const { return ledger_.team; }
  /// Takes over what the team has found.
  void catch_up();
  /// Pursues the open claim if it is of this kind, and else a new one.
  void pursue(const Claim& claim, const Settle& settle);

  const Instance& instance;
  const Sequences sequences;
  Budget& budget;
  std::atomic<std::uint64_t> nodes = 0;

 private:
  [[nodiscard]] Value attainable(Value bound) const;

  mutable std::mutex mutex_;
  Ledger& ledger_;
  /// The ledger keeps none in a run that seeks only a bound.
  Solution best_;
  std::uint64_t seed_;
};

}  // namespace lcsdd::internal::variants
