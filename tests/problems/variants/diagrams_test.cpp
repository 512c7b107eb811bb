#include <lcsdd/io/diagram/json.hpp>
#include <lcsdd/io/diagram/shrink.hpp>
#include <lcsdd/problems/diagram.hpp>

#include <gtest/gtest.h>
#include <support/random_options.hpp>
#include <support/random_variants.hpp>
#include <support/variant_optimum.hpp>

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

namespace lcsdd::test {
namespace {

Value longest_path_of(const CompiledDiagram& compiled, bool marked_only) {
  std::vector<Value> values(compiled.nodes.size(), -1000);
  values[0] = 0;
  for (const CompiledDiagram::Arc& arc : compiled.arcs) {
    if (marked_only && !arc.longest) continue;
    values[arc.to] = std::max(values[arc.to], values[arc.from] + arc.weight);
  }
  return std::max(values.back(), 0);
}

std::string json_of(const CompiledDiagram& compiled) {
  std::ostringstream text;
  write_json(text, compiled);
  return text.str();
}

void expect_round_trip(const CompiledDiagram& compiled) {
  const std::string path = testing::TempDir() + "variant" + std::to_string(getpid()) + ".json";
  std::ofstream(path) << json_of(compiled);
  EXPECT_EQ(json_of(read_diagram(path)), json_of(compiled));
  std::filesystem::remove(path);
}

void check_finished(CompiledDiagram compiled, Value optimum) {
  EXPECT_EQ(longest_path_of(compiled, false), compiled.bound);
  EXPECT_EQ(longest_path_of(compiled, true), compiled.bound);
  if (compiled.kind == DiagramKind::exact) {
    EXPECT_EQ(compiled.bound, std::max(optimum, 0));
  }
  // With several patterns, a restricted diagram may keep only dead ends.
  if (compiled.kind == DiagramKind::exact ||
      (compiled.kind == DiagramKind::restricted && compiled.instance.more_patterns.empty())) {
    EXPECT_EQ(statistics_of(compiled).failure.has_value(), optimum < 0);
  }
  reduce(compiled);
  EXPECT_EQ(longest_path_of(compiled, true), compiled.bound);
  expect_round_trip(compiled);
  cut(compiled, {.slack = 0});
  EXPECT_EQ(longest_path_of(compiled, false), compiled.bound);
  expect_round_trip(compiled);
}

TEST(VariantDiagrams, BoundTheOptimumAndAreReadBackWhole) {
  using enum DiagramMethod;
  for (std::uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = random_variant(random, random.one_of(all_variants));
    SolveOptions stops{.limits = ample_limits()};
    draw_stop(random, stops);
    const CompiledDiagram compiled =
        diagram(instance, {.method = random.one_of({automatic, exact, restricted, top_down, astar}),
                           .target_nodes = random.one_of<std::size_t>({5, 1000}),
                           .width = draw_width(random),
                           .open_limit = draw_width(random),
                           .complete = random.one_in(2),
                           .limits = stops.limits,
                           .on_progress = stops.on_progress});
    const Value optimum = variant_optimum(instance);
    if (compiled.kind != DiagramKind::restricted) {
      EXPECT_GE(compiled.bound, optimum);
    }
    EXPECT_EQ(!statistics_of(compiled).failure,
              is_solution(instance, compiled.longest_word, compiled.longest_positions));
    expect_round_trip(compiled);
    if (!compiled.stopped_by) check_finished(compiled, optimum);
  }
}

}  // namespace
}  // namespace lcsdd::test
