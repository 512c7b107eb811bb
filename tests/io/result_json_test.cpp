#include <lcsdd/io/results/result_json.hpp>

#include <gtest/gtest.h>

namespace lcsdd::test {
namespace {

/// From the instance on, which leaves out the version.
std::string tail(const std::string& json) { return json.substr(json.find(R"("method")")); }

TEST(ResultJson, HoldsEveryField) {
  const Instance instance{{{0, 1, 0}, {1}}, {"a", "b"}, {"x", "y"}};
  const Result result{.upper_bound = 1,
                      .tight = true,
                      .root_bound = 2,
                      .diagram_bound = 3,
                      .witness = {0, 1},
                      .stopped_by = StopReason::memory,
                      .nodes = 4,
                      .seconds = 0.5,
                      .peak_memory_bytes = 6,
                      .trace = {{.seconds = 0.25, .upper_bound = 1, .source = "pairs"}}};
  EXPECT_EQ(tail(to_json(instance, BoundMethod::top_down, result)),
            R"("method":"top-down","instance":{"strings":2,"alphabet":2,"min_length":1,)"
            R"("max_length":3,"names":["a","b"]},"status":"bounded","stopped_by":"memory",)"
            R"("lower_bound":null,"upper_bound":1,"tight":true,"gap":null,"solution":null,)"
            R"("positions":null,"root_bound":2,"diagram_bound":3,"witness":{"strings":[0,1]},)"
            R"("nodes":4,"seconds":0.5,"peak_memory_bytes":6,"trace":[{"seconds":0.25,)"
            R"("lower_bound":null,"upper_bound":1,"source":"pairs"}]})");
}

TEST(ResultJson, HasNullForWhatIsAbsentAndSurvivesAnyName) {
  const Instance instance{{{0}}, {"\xFF\x1B é"}, {"x"}};
  const std::string json = to_json(instance, BoundMethod::automatic, {});
  for (const char* part : {R"("stopped_by":null)", R"("diagram_bound":null)", R"("witness":null)",
                           R"("trace":[])", R"("names":["\ufffd\u001b \u00e9"])"}) {
    EXPECT_NE(json.find(part), std::string::npos) << part << " in " << json;
  }
}

TEST(ResultJson, HoldsTheSolutionAtItsEarliestPlaces) {
  const Instance instance{{{1, 0, 0, 1, 1}, {0, 1, 0, 0}}, {"a", "b"}, {"x", "é"}};
  Result result{.solution = std::vector<Symbol>{0, 1}, .upper_bound = 4};
  const std::string json = to_json(instance, SolveMethod::beam, result);
  for (const char* part : {R"("method":"beam")", R"("status":"feasible")", R"("lower_bound":2)",
                           R"("gap":0.5,"solution":"x\u00e9","positions":[[1,3],[0,1]])"}) {
    EXPECT_NE(json.find(part), std::string::npos) << part << " in " << json;
  }
  result.solution = {1, 1};
  EXPECT_THROW(to_json(instance, SolveMethod::beam, result), std::logic_error);
}

}  // namespace
}  // namespace lcsdd::test
