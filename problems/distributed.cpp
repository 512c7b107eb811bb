#include <lcsdd/problems/distributed.hpp>

#include <lcsdd/problems/lcs/solver.hpp>
#include <lcsdd/problems/registry.hpp>
#include <lcsdd/problems/variants/entry.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

namespace lcsdd::internal {
namespace {

using Explore = std::function<Result(const Limits&, std::uint64_t seed, const Solution& known)>;

/// @param explore what an idle worker does, if anything.
void serve_with(const Instance& instance, const SolveOptions& options, const Explore& explore,
                Transport& transport) {
  struct Held {
    Held(const Instance& instance, std::uint64_t seed, Incumbent& incumbent, Budget& budget)
        : coordinator(incumbent), context(instance, budget, incumbent, coordinator, seed) {}

    Coordinator coordinator;
    RunContext context;
    std::shared_ptr<void> tables;
  };
  WorkerOptions worker{
      .limits = options.limits, .held_bytes = held_bytes(instance), .seed = options.seed};
  worker.make_job = [&](const SearchSpec& spec, std::uint64_t seed, Incumbent& incumbent,
                        Budget& budget) {
    const auto held = std::make_shared<Held>(instance, seed, incumbent, budget);
    std::optional<Job> job = lcs::job_for(spec, options, held->context);
    if (!job) job = variants::job_for(variant_kind(instance.problem), spec, options, held->context);
    held->tables = std::exchange(job->tables, held);
    return std::move(*job);
  };
  if (explore) {
    worker.explore = [&](const Limits& limits, std::uint64_t seed, Incumbent& incumbent) {
      constexpr const char* source = "its own search";
      Result result = explore(limits, seed, incumbent.solution());
      incumbent.merge({.solution = {result.solution.value_or(Word()), std::move(result.positions)},
                       .value = length_of(result.solution).value_or(0),
                       .solution_source = source,
                       .upper_bound = result.infeasible ? unbounded : result.upper_bound,
                       .witness = std::move(result.witness),
                       .bound_source = source});
      return WorkerOptions::Exploration{result.nodes, !result.stopped_by};
    };
  }
  run_worker(worker, transport);
}

}  // namespace

void serve(const Instance& instance, const BoundOptions& options, Transport& transport) {
  const Explore explore = [&](const Limits& limits, std::uint64_t seed, const Solution& /*known*/) {
    BoundOptions own = options;
    own.limits = limits;
    own.seed = seed;
    own.on_progress = {};
    own.on_activity = {};
    own.certificate.clear();
    return bound(instance, own);
  };
  const bool depends_on_seed =
      options.method == BoundMethod::automatic || options.method == BoundMethod::projection;
  serve_with(instance, {.focus = Focus::proof, .limits = options.limits, .seed = options.seed},
             depends_on_seed ? explore : Explore(), transport);
}

void serve(const Instance& instance, const SolveOptions& options, Transport& transport) {
  // Rank 0 sees to the bound.
  const Explore explore = [&](const Limits& limits, std::uint64_t seed, const Solution& known) {
    return solve(instance, {.focus = Focus::solution,
                            .limits = limits,
                            .seed = seed,
                            .initial = {known.symbols, known.positions}});
  };
  serve_with(instance, options, options.method == SolveMethod::automatic ? explore : Explore(),
             transport);
}

}  // namespace lcsdd::internal
