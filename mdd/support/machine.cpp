#include <lcsdd/mdd/support/machine.hpp>

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <fstream>
#include <numeric>
#include <thread>

#ifdef __linux__
#include <sched.h>
#include <sys/prctl.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lcsdd::internal {
namespace {

template <class Number>
void lower(std::optional<Number>& limit, Number value) {
  limit = std::min(limit.value_or(value), value);
}

/// Applies the files of one group. A missing file, the word "max" and a quota of -1 set no limit.
void read_group(const std::string& folder, GroupLimits& limits) {
  for (const char* file : {"/memory.max", "/memory.limit_in_bytes"}) {
    if (std::size_t bytes = 0; std::ifstream(folder + file) >> bytes)
      lower(limits.memory_bytes, bytes);
  }
  double quota = 0;
  double period = 0;
  const bool has_quota = std::ifstream(folder + "/cpu.max") >> quota >> period ||
                         (std::ifstream(folder + "/cpu.cfs_quota_us") >> quota &&
                          std::ifstream(folder + "/cpu.cfs_period_us") >> period);
  if (has_quota && quota > 0 && period > 0) lower(limits.cores, quota / period);
}

/// A size from a process's status, which lists them in KiB.
std::optional<std::size_t> status_bytes(int process, const std::string& field) {
  std::ifstream status("/proc/" + (process == 0 ? "self" : std::to_string(process)) + "/status");
  std::size_t kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == field && status >> kibibytes) return kibibytes * 1024;
  }
  return std::nullopt;
}

}  // namespace

/// Each line is "number:controllers:group". The limits of a group's ancestors hold too.
GroupLimits GroupLimits::read(const std::string& root) {
  GroupLimits limits;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::size_t start = line.find(':') + 1;
    const std::size_t end = line.find(':', start);
    if (end == std::string::npos) continue;
    const std::string controllers = line.substr(start, end - start);
    const std::string list = std::string(",").append(controllers).append(",");
    if (!controllers.empty() && list.find(",cpu,") == std::string::npos &&
        list.find(",memory,") == std::string::npos)
      continue;
    const std::string mount = std::string(root).append("/sys/fs/cgroup/").append(controllers);
    for (std::string group = line.substr(end + 1);; group.resize(group.rfind('/'))) {
      read_group(mount + group, limits);
      if (group.find('/') == std::string::npos) break;
    }
  }
  return limits;
}

std::size_t default_memory_limit() {
  const auto physical = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return std::min(physical, GroupLimits::read().memory_bytes.value_or(physical)) / 2;
}

std::vector<int> core_mask() {
#ifdef __linux__
  if (cpu_set_t set; sched_getaffinity(0, sizeof set, &set) == 0) {
    std::vector<int> mask(CPU_SETSIZE);
    for (int core = 0; core < CPU_SETSIZE; ++core) mask[core] = CPU_ISSET(core, &set) ? 1 : 0;
    return mask;
  }
#endif
  std::vector<int> all(std::max(1U, std::thread::hardware_concurrency()), 1);
  return all;
}

int allowed_cores() {
  const std::vector<int> mask = core_mask();
  return std::reduce(mask.begin(), mask.end());
}

int default_threads() {
  static const std::optional<double> quota = GroupLimits::read().cores;
  const std::vector<int> mask = core_mask();
  return share_of_cores(mask, mask, 1, quota);
}

int share_of_cores(const std::vector<int>& mask, const std::vector<int>& claims, int processes,
                   std::optional<double> quota) {
  // Sums of fractions such as three thirds may fall just short.
  double cores = 1e-9;
  for (std::size_t core = 0; core < mask.size(); ++core) {
    if (mask[core] != 0) cores += 1.0 / claims[core];
  }
  if (quota) cores = std::min(cores, std::ceil(*quota) / processes);
  return std::max(1, static_cast<int>(cores));
}

std::size_t resident_bytes(int process) { return status_bytes(process, "VmRSS:").value_or(0); }

std::size_t peak_resident_bytes() {
  // getrusage comes second, because it also counts the parent's memory before exec.
  if (const auto bytes = status_bytes(0, "VmHWM:")) return *bytes;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<std::size_t>(usage.ru_maxrss);
#else
  return static_cast<std::size_t>(usage.ru_maxrss) * 1024;
#endif
}

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  madvise(block, bytes, MADV_HUGEPAGE);
#endif
}

void trim_heap() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void keep_freed_pages([[maybe_unused]] std::size_t bytes) {
#ifdef __GLIBC__
  // glibc takes no higher threshold.
  constexpr std::size_t largest_block = 31 << 20;
  mallopt(M_MMAP_THRESHOLD, static_cast<int>(std::min(bytes / 2, largest_block)));
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(bytes));
#endif
}

void end_with_parent() {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

}  // namespace lcsdd::internal
