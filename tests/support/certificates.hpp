// Holds a run's certificate to the checker.
#pragma once

#include <check/checker.hpp>
#include <lcsdd/problems/common/result.hpp>

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace lcsdd::test {

/// A file that is removed afterwards. It is in memory where that is possible, as thousands of them
/// are synced.
struct CertificateFile {
  ~CertificateFile() { std::remove(path.c_str()); }

  /// @param is_whole whether the run's bound must be the certified one.
  void expect_to_prove(const Result& result, bool is_whole = true) const {
    ASSERT_TRUE(result.certified_bound) << result.certificate_error.value_or("");
    const check::Claim claim = check::check_certificate(path);
    EXPECT_EQ(claim.upper_bound, result.certified_bound);
    EXPECT_GE(claim.upper_bound, result.upper_bound);
    EXPECT_TRUE(!is_whole || claim.upper_bound == result.upper_bound) << result.trace.back().source;
    EXPECT_TRUE(!result.solution || claim.lower_bound == std::ssize(*result.solution));
  }

  std::string path = (access("/dev/shm", W_OK) == 0 ? "/dev/shm/" : testing::TempDir()) + "lcsdd-" +
                     std::to_string(getpid()) + ".cert";
};

}  // namespace lcsdd::test
