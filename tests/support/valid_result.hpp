// The check that the tests of every method share.
#pragma once

#include <lcsdd/problems/common/result.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

namespace lcsdd::test {

/// What holds for every result, however the run ended.
inline void expect_valid(const Result& result, Value optimum) {
  EXPECT_GE(result.upper_bound, optimum);
  EXPECT_LE(result.upper_bound, result.root_bound);
  EXPECT_GE(result.diagram_bound.value_or(result.upper_bound), result.upper_bound);
  EXPECT_TRUE(!result.tight || result.upper_bound == optimum);
  EXPECT_EQ(std::ranges::adjacent_find(result.witness, std::greater_equal()), result.witness.end());
  ASSERT_FALSE(result.trace.empty());
  EXPECT_EQ(result.trace.back().upper_bound, result.upper_bound);
}

}  // namespace lcsdd::test
