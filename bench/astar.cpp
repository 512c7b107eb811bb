// bench_astar FILE...: the engine's A*C beside the textbook one, with the paper's settings.
#include "textbook_astar.hpp"

#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/io/read.hpp>

#include <fmt/core.h>

#include <chrono>
#include <cstdio>
#include <filesystem>
#include <span>
#include <stdexcept>
#include <string>

namespace lcsdd::bench {
namespace {

constexpr std::size_t open_limit = 5000;
constexpr std::size_t patience = 10000;

struct Run {
  Value bound = 0;
  double seconds = 0;

  void operator+=(const Run& other) {
    bound += other.bound;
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

void print_row(const std::string& name, const Run& textbook, const Run& engine) {
  fmt::print("{:<24} {:>9} {:>9.3f} {:>9} {:>9.3f} {:>7.2f}\n", name, textbook.bound,
             textbook.seconds, engine.bound, engine.seconds, textbook.seconds / engine.seconds);
  std::fflush(stdout);
}

void compare(std::span<char*> paths) {
  if (paths.empty()) throw std::invalid_argument("give one or more instance files");
  fmt::print("{:<24} {:>9} {:>9} {:>9} {:>9} {:>7}\n", "file", "textbook", "seconds", "engine",
             "seconds", "ratio");
  Run textbook_total;
  Run engine_total;
  for (const std::string path : paths) {
    const Instance instance = read_instance({path}).instance;
    if (instance.strings.size() < 2) throw std::invalid_argument(path + " has only one string");
    const Run engine = timed([&] { return engine_astar(instance); });
    const Run textbook = timed([&] { return textbook_astar(instance, open_limit, patience); });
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
    fmt::print(stderr, "bench_astar: {}\n", error.what());
    return 2;
  }
}
