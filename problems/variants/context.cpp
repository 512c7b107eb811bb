#include <lcsdd/problems/variants/context.hpp>

#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/team/team.hpp>

#include <stdexcept>

namespace lcsdd::internal::variants {

Context::Context(const Instance& given, std::uint64_t seed, Budget& limits, Ledger& ledger)
    : instance(given),
      sequences{given.strings, given.alphabet.size()},
      budget(limits),
      ledger_(ledger),
      best_{ledger.result.solution.value_or(Word()), ledger.result.positions},
      seed_(seed) {}

void Context::catch_up() {
  if (!ledger_.board) return;
  ledger_.catch_up();
  if (ledger_.board->length() > std::ssize(best_.word)) {
    Findings best = ledger_.board->best();
    best_ = {std::move(best.solution), std::move(best.positions)};
    ledger_.catch_up();
  }
  prove(ledger_.upper_bound(), "an even length", ledger_.result.witness);
}

void Context::pursue(const Claim& claim, const Settle& settle) {
  if (!team()->has(claim.kind)) team()->open(claim);
  team()->pursue(settle, ledger_, budget);
  catch_up();
}

void Context::submit(Solution solution, const std::string& source) {
  const auto value = static_cast<Value>(solution.word.size());
  if (value <= lower_bound()) return;
  if (first_failing_string(solution.word, sequences) != sequences.size() ||
      find_breach(instance, solution.word, solution.places)) {
    throw std::logic_error("internal error: not a solution, from " + source);
  }
  const std::scoped_lock lock(mutex_);
  if (value <= ledger_.lower_bound()) return;
  best_ = solution;
  ledger_.find(std::move(solution.word), value, source, std::move(solution.places));
}

Value Context::attainable(Value bound) const {
  return instance.problem == Problem::square ? bound - bound % 2 : bound;
}

void Context::prove(Value bound, const std::string& source, std::vector<std::size_t> witness) {
  const std::scoped_lock lock(mutex_);
  ledger_.prove(attainable(bound), source, std::move(witness));
}

void Context::prove_at_root(Value bound, const std::string& source,
                            std::vector<std::size_t> witness) {
  const std::scoped_lock lock(mutex_);
  ledger_.prove_at_root(attainable(bound), source, std::move(witness));
}

Solution Context::best() const {
  const std::scoped_lock lock(mutex_);
  return best_;
}

Value Context::lower_bound() const {
  const std::scoped_lock lock(mutex_);
  return ledger_.lower_bound();
}

Value Context::upper_bound() const {
  const std::scoped_lock lock(mutex_);
  return ledger_.upper_bound();
}

std::uint64_t Context::next_seed() {
  const std::scoped_lock lock(mutex_);
  return seed_ = mix(seed_, 0x5EED);
}

void Context::submit(Solution solution, Value value, const std::string& source) {
  // The search's bounds rest on the value.
  if (static_cast<Value>(solution.word.size()) != value) {
    throw std::logic_error("internal error: a solution of the wrong length, from " + source);
  }
  submit(std::move(solution), source);
}

std::unique_ptr<Incumbent> Context::make_incumbent(const std::string& source, Decoder decode) {
  const auto on_solution = [this, source, decode = std::move(decode)](Word symbols, Value value) {
    submit(decode(std::move(symbols), value), value, source);
  };
  const auto on_bound = [this, source](Value bound) { prove(bound, source); };
  return std::make_unique<Incumbent>(static_cast<Value>(best().word.size()), upper_bound(),
                                     Incumbent::Listeners{on_solution, on_bound});
}

void Context::search(const std::string& source, const Decoder& decode,
                     const std::function<void(Incumbent&)>& work) {
  if (is_solved()) return;
  const std::unique_ptr<Incumbent> incumbent = make_incumbent(source, decode);
  const ScopeExit count_nodes([&] { nodes += incumbent->nodes; });
  work(*incumbent);
}

void Context::search(const std::string& source, const Model& model,
                     const std::function<void(Incumbent&)>& work) {
  search(
      source, [&](Word path, Value value) { return model.solution_of(std::move(path), value); },
      work);
}

}  // namespace lcsdd::internal::variants
