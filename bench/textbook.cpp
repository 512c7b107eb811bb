// bench_textbook astar|ex|gmpsum FILE...: the engine on one thread beside a textbook version of the
// same method, both with the paper's settings.
#include "textbook_astar.hpp"
#include "textbook_beam.hpp"

#include <lcsdd/io/read.hpp>
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/heuristics/heuristics.hpp>
#include <lcsdd/problems/lcs/root.hpp>

#include <fmt/format.h>

#include <chrono>
#include <cstdio>
#include <filesystem>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>

namespace lcsdd::bench {
namespace {

constexpr std::size_t open_limit = 5000;
constexpr std::size_t patience = 10000;

struct Run {
  Value value = 0;
  double seconds = 0;

  void operator+=(const Run& other) {
    value += other.value;
    seconds += other.seconds;
  }
};

template <class Work>
Run timed(Work work) {
  const auto start = std::chrono::steady_clock::now();
  const Value value = work();
  return {value, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
}

Value engine_astar(const Instance& instance) {
  const Result result = bound(instance, {.method = BoundMethod::astar,
                                         .open_limit = open_limit,
                                         .patience = patience,
                                         .limits = {.seconds = {}, .threads = 1}});
  if (result.stopped_by) throw std::runtime_error("the engine ran out of memory");
  return result.upper_bound;
}

/// With its tables, but without the root bound that `solve` adds and the textbook has not.
Value engine_beam(const Instance& instance, const SolveOptions& options) {
  using namespace internal;
  const Result result = run_within(
      instance, {.limits = options.limits, .seeks_solutions = true}, [&](RunContext& context) {
        lcs::bound_by_letters(context);
        lcs::Heuristics::make(options, context)
            ->beam({options.guide},
                   {.width = options.width, .seconds = 0, .filter = options.filter});
      });
  return static_cast<Value>(result.solution->size());
}

/// The engine's run, and then the textbook's.
std::pair<Run, Run> run_both(const std::string& method, const Instance& instance) {
  if (method == "astar") {
    return {timed([&] { return engine_astar(instance); }),
            timed([&] { return textbook_astar(instance, open_limit, patience); })};
  }
  if (method != "ex" && method != "gmpsum") throw std::invalid_argument("unknown method " + method);
  const SolveOptions options{.method = SolveMethod::beam,
                             .width = 600,
                             .guide = method == "ex" ? BeamGuide::ex : BeamGuide::gmpsum,
                             .limits = {.seconds = {}, .threads = 1}};
  return {timed([&] { return engine_beam(instance, options); }),
          timed([&] { return textbook_beam(instance, options); })};
}

void print_row(const std::string& name, const Run& textbook, const Run& engine) {
  fmt::print("{:<24} {:>9} {:>9.3f} {:>9} {:>9.3f} {:>7.2f}\n", name, textbook.value,
             textbook.seconds, engine.value, engine.seconds, textbook.seconds / engine.seconds);
  std::fflush(stdout);
}

void compare(std::span<char*> arguments) {
  if (arguments.size() < 2) throw std::invalid_argument("give astar, ex or gmpsum, and some files");
  fmt::print("{:<24} {:>9} {:>9} {:>9} {:>9} {:>7}\n", "file", "textbook", "seconds", "engine",
             "seconds", "ratio");
  Run textbook_total;
  Run engine_total;
  for (const std::string path : arguments.subspan(1)) {
    const Instance instance = read_instance({path}).instance;
    if (instance.strings.size() < 2) throw std::invalid_argument(path + " has only one string");
    const auto [engine, textbook] = run_both(arguments[0], instance);
    print_row(std::filesystem::path(path).filename(), textbook, engine);
    textbook_total += textbook;
    engine_total += engine;
  }
  print_row("total", textbook_total, engine_total);
}

}  // namespace
}  // namespace lcsdd::bench

int main(int count, char** arguments) {
  try {
    lcsdd::bench::compare(std::span(arguments, count).subspan(1));
  } catch (const std::exception& error) {
    fmt::print(stderr, "bench_textbook: {}\n", error.what());
    return 2;
  }
}
