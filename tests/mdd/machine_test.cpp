#include <lcsdd/mdd/support/budget.hpp>
#include <lcsdd/mdd/support/machine.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <gtest/gtest.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <fstream>
#include <map>

namespace lcsdd::internal {
namespace {

GroupLimits limits_with(const std::map<std::string, std::string>& files) {
  const std::filesystem::path root =
      testing::TempDir() + "lcsdd-groups-" + std::to_string(getpid());
  for (const auto& [name, content] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << content;
  }
  const GroupLimits limits = GroupLimits::read(root);
  std::filesystem::remove_all(root);
  return limits;
}

TEST(Machine, TakesTheLowestLimitsOfAGroupAndItsAncestors) {
  const GroupLimits second = limits_with({{"proc/self/cgroup", "0::/job/step\n"},
                                          {"sys/fs/cgroup/cpu.max", "800000 100000\n"},
                                          {"sys/fs/cgroup/job/cpu.max", "150000 100000\n"},
                                          {"sys/fs/cgroup/job/memory.max", "4096\n"},
                                          {"sys/fs/cgroup/job/step/cpu.max", "max 100000\n"},
                                          {"sys/fs/cgroup/job/step/memory.max", "max\n"}});
  EXPECT_EQ(second.cores, 1.5);
  EXPECT_EQ(second.memory_bytes, 4096);
  const GroupLimits first =
      limits_with({{"proc/self/cgroup", "4:memory:/\n3:cpu,cpuacct:/job\n"},
                   {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n"},
                   {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "1000\n"},
                   {"sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "3000\n"},
                   {"sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us", "1000\n"},
                   {"sys/fs/cgroup/memory/memory.limit_in_bytes", "8192\n"}});
  EXPECT_EQ(first.cores, 3);
  EXPECT_EQ(first.memory_bytes, 8192);
  EXPECT_EQ(limits_with({}).cores, std::nullopt);
}

TEST(Machine, SharesTheAllocatedCoresAndTheQuota) {
  const std::vector<int> mask{1, 1, 1, 1, 1, 1, 0, 0};
  EXPECT_EQ(share_of_cores(mask, mask, 1, {}), 6);
  EXPECT_EQ(share_of_cores(mask, mask, 1, 1.5), 2);
  EXPECT_EQ(share_of_cores(mask, mask, 1, 0.1), 1);
  EXPECT_EQ(share_of_cores(mask, {3, 3, 3, 3, 3, 3, 0, 0}, 3, {}), 2);
  EXPECT_EQ(share_of_cores(mask, {1, 1, 1, 1, 1, 1, 1, 1}, 2, {}), 6);
  EXPECT_EQ(share_of_cores(mask, {1, 1, 1, 1, 1, 1, 1, 1}, 2, 8), 4);
}

/// Each of two tasks waits for the other.
bool runs_two_tasks_at_once() {
  Budget budget({.seconds = 60, .threads = 2});
  std::atomic<int> begun = 0;
  return !budget.run([&] {
    for_each_index(2, [&](std::size_t /*task*/) {
      for (++begun; begun < 2;) budget.check();
    });
  });
}

TEST(Machine, HasAllItsThreadsAfterAFork) {
  if (allowed_cores() < 2) GTEST_SKIP() << "there is one core";
  ASSERT_TRUE(runs_two_tasks_at_once());
  EXPECT_EXIT(std::_Exit(runs_two_tasks_at_once() ? 0 : 1), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace lcsdd::internal
