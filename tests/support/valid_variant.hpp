// Holds a result of any problem to brute force.
#pragma once

#include <lcsdd/problems/common/result.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/random_instances.hpp>
#include <support/variant_optimum.hpp>

namespace lcsdd::test {

inline void check_witness(const Result& result, Instance instance) {
  if (result.witness.empty() || result.witness.size() == instance.strings.size()) return;
  instance.strings = subset_of(instance.strings, result.witness);
  if (!instance.arcs.empty()) {
    EXPECT_LE(static_cast<Value>(instance.strings[0].size()), result.upper_bound);
  } else {
    EXPECT_LE(variant_optimum(instance), result.infeasible ? -1 : result.upper_bound);
  }
}

inline void check_variant(const Result& result, const Instance& instance, bool is_proof) {
  const Value optimum = variant_optimum(instance);
  check_witness(result, instance);
  // With several patterns, only a proof need show that there is no solution.
  const bool is_decided = instance.more_patterns.empty() || (is_proof && !result.stopped_by);
  ASSERT_TRUE(is_decided ? result.infeasible == (optimum < 0) : !result.infeasible || optimum < 0);
  EXPECT_FALSE(result.infeasible && result.solution);
  if (result.infeasible) return;
  EXPECT_GE(result.upper_bound, optimum);
  EXPECT_LE(result.upper_bound, result.root_bound);
  EXPECT_GE(result.diagram_bound.value_or(optimum), optimum);
  if (result.tight || (is_proof && !result.stopped_by)) {
    EXPECT_EQ(result.upper_bound, optimum);
  }
  EXPECT_TRUE(result.solution || !is_proof || result.stopped_by ||
              instance.problem == Problem::lcs);
  if (!result.solution) return;
  EXPECT_TRUE(is_solution(instance, *result.solution, result.positions));
  if (is_proof && !result.stopped_by) {
    EXPECT_EQ(std::ssize(*result.solution), optimum);
  }
}

}  // namespace lcsdd::test
