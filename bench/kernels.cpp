// Each kernel beside its plain version, on 16-bit cells and strings of 600 symbols.
#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/mdd/pareto_filter.hpp>

#include <benchmark/benchmark.h>
#include <tbb/task_arena.h>
#include <support/kernel_inputs.hpp>
#include <support/plain_points.hpp>
#include <support/point_inputs.hpp>

#include <cstdint>
#include <limits>
#include <vector>

namespace lcsdd::bench {
namespace {

using namespace internal;
using Cell = std::uint16_t;
using Inputs = test::KernelInputs<Cell>;

constexpr std::size_t length = 600;
constexpr bool tuned = true;
constexpr bool plain = false;

/// Times `work(kernels, inputs, state)` on many states in turn, as a compiler would meet them.
template <class Work>
void time_on_states(benchmark::State& timer, Work work) {
  const Inputs inputs(timer.range(0), length, timer.range(1));
  const RowKernels<Cell> fast = kernels().rows<Cell>();
  test::Random random(1);
  std::vector<std::vector<Cell>> states(1024);
  for (auto& state : states) state = inputs.state(random);
  while (timer.KeepRunningBatch(states.size())) {
    for (auto& state : states) benchmark::DoNotOptimize(work(fast, inputs, state.data()));
  }
}

/// The root covers every state, so all the cells are read.
template <bool Tuned>
void covers(benchmark::State& timer) {
  const std::vector<Cell> root(padded(timer.range(0)));
  time_on_states(timer, [&](const auto& fast, const Inputs& in, const Cell* state) {
    return Tuned ? fast.covers(root.data(), state, in.cells)
                 : plain::covers(root.data(), state, in.cells);
  });
}

template <bool Tuned>
void merge(benchmark::State& timer) {
  const std::vector<Cell> middle(padded(timer.range(0)), length / 2);
  time_on_states(timer, [&](const auto& fast, const Inputs& in, Cell* state) {
    Tuned ? fast.merge(state, middle.data(), in.cells)
          : plain::merge(state, middle.data(), in.cells);
    return state;
  });
}

template <bool Tuned>
void count_bound(benchmark::State& timer) {
  time_on_states(timer, [](const auto& fast, const Inputs& in, const Cell* state) {
    return Tuned ? fast.count_bound(in.counts, in.columns, state)
                 : plain::count_bound<Cell>(in.counts, in.columns, state);
  });
}

template <bool Tuned>
void pair_bound(benchmark::State& timer) {
  time_on_states(timer, [](const auto& fast, const Inputs& in, const Cell* state) {
    return Tuned ? fast.pair_bound(in.pairs, state) : plain::pair_bound(in.plain_pairs, state);
  });
}

template <bool Tuned>
void pair_score(benchmark::State& timer) {
  time_on_states(timer, [](const auto& fast, const Inputs& in, const Cell* state) {
    return Tuned ? fast.pair_score(in.pairs, in.scores.data(), state)
                 : plain::pair_score(in.plain_pairs, in.scores.data(), state);
  });
}

template <bool Tuned>
void pair_table(benchmark::State& timer) {
  const auto strings = test::uniform_instance(1, 2, timer.range(0), 4).strings;
  Budget budget({.seconds = {}});
  while (timer.KeepRunning()) {
    benchmark::DoNotOptimize(Tuned ? PairTable(strings[0], strings[1], 4, budget).length()
                                   : plain::suffix_lengths(strings[0], strings[1])[0][0]);
  }
}

template <bool Tuned>
void all_pair_lengths(benchmark::State& timer) {
  const auto strings = test::uniform_instance(1, timer.range(0), length, 4).strings;
  const auto keep = [](const MeasuredPair& pair) { benchmark::DoNotOptimize(pair.length); };
  Budget budget({.seconds = {}});
  tbb::task_arena(1).execute([&] {
    while (timer.KeepRunning()) {
      if constexpr (Tuned) {
        measure_pairs({strings, 4}, std::numeric_limits<double>::infinity(), budget, keep);
      } else {
        for (std::size_t b = 0; b < strings.size(); ++b) {
          for (std::size_t a = 0; a < b; ++a) {
            keep({a, b, plain::pair_length(strings[a], strings[b])});
          }
        }
      }
    }
  });
}

/// The time includes a copy of the points, since `ParetoFilter` reorders them.
template <bool Tuned>
void minima(benchmark::State& timer) {
  const std::size_t axes = timer.range(0);
  test::Random random(1);
  const auto points = test::front_of_points(random, 10000, axes, timer.range(1));
  Budget budget({.seconds = {}});
  ParetoFilter finder(axes, budget);
  Rows<Coordinate> minimal(padded(axes), budget);
  tbb::task_arena(1).execute([&] {
    while (timer.KeepRunningBatch(points.size())) {
      if constexpr (Tuned) {
        Rows<Coordinate> rows = test::rows_of(points, axes, budget);
        finder.find(rows, minimal);
      } else {
        benchmark::DoNotOptimize(plain::minima(points));
      }
    }
  });
}

void point_sizes(benchmark::internal::Benchmark* runs) {
  runs->ArgNames({"axes", "ranks"})->Args({4, 30})->Args({7, 30})->Args({10, 30});
}
void state_sizes(benchmark::internal::Benchmark* runs) {
  runs->ArgNames({"strings", "letters"})->Args({10, 4})->Args({100, 20});
}
void table_sizes(benchmark::internal::Benchmark* runs) {
  runs->ArgName("length")->Arg(600)->Arg(5000)->Unit(benchmark::kMicrosecond);
}
void set_sizes(benchmark::internal::Benchmark* runs) {
  runs->ArgName("strings")->Arg(20)->Unit(benchmark::kMicrosecond);
}

#define LCSDD_COMPARE(kernel, sizes)               \
  BENCHMARK_TEMPLATE(kernel, tuned)->Apply(sizes); \
  BENCHMARK_TEMPLATE(kernel, plain)->Apply(sizes)

LCSDD_COMPARE(covers, state_sizes);
LCSDD_COMPARE(merge, state_sizes);
LCSDD_COMPARE(count_bound, state_sizes);
LCSDD_COMPARE(pair_bound, state_sizes);
LCSDD_COMPARE(pair_score, state_sizes);
LCSDD_COMPARE(pair_table, table_sizes);
LCSDD_COMPARE(all_pair_lengths, set_sizes);
LCSDD_COMPARE(minima, point_sizes);

}  // namespace
}  // namespace lcsdd::bench
