#include <lcsdd/mdd/support/machine.hpp>

#include <sys/resource.h>
#include <tbb/info.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

namespace lcsdd::internal {
namespace {

constexpr std::size_t no_limit = std::numeric_limits<std::size_t>::max();

/// The lowest limit on `group` and its ancestors. A missing file and the word "max" set none.
std::size_t lowest_limit(const std::string& mount, std::string group, const std::string& file) {
  std::size_t lowest = no_limit;
  while (true) {
    std::size_t bytes = 0;
    if (std::ifstream(std::string(mount).append(group).append(file)) >> bytes) {
      lowest = std::min(lowest, bytes);
    }
    const auto slash = group.rfind('/');
    if (slash == std::string::npos) return lowest;
    group.resize(slash);
  }
}

/// The memory limit of this process's control group, in version 1 or 2 of that interface.
std::size_t cgroup_limit() {
  std::size_t lowest = no_limit;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const auto slash = line.find('/');
    if (slash == std::string::npos) continue;
    const std::string group = line.substr(slash);
    if (line.starts_with("0::")) {
      lowest = std::min(lowest, lowest_limit("/sys/fs/cgroup", group, "/memory.max"));
    } else if (line.find(":memory:") != std::string::npos) {
      lowest =
          std::min(lowest, lowest_limit("/sys/fs/cgroup/memory", group, "/memory.limit_in_bytes"));
    }
  }
  return lowest;
}

/// A size from /proc/self/status, which lists them in KiB.
std::optional<std::size_t> status_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  std::size_t kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == field && status >> kibibytes) return kibibytes * 1024;
  }
  return std::nullopt;
}

}  // namespace

std::size_t default_memory_limit() {
  const auto physical = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return std::min(physical, cgroup_limit()) / 2;
}

int available_cores() { return tbb::info::default_concurrency(); }

std::size_t resident_bytes() { return status_bytes("VmRSS:").value_or(0); }

std::size_t peak_resident_bytes() {
  // getrusage comes second, because it also counts the parent's memory before exec.
  if (const auto bytes = status_bytes("VmHWM:")) return *bytes;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::size_t>(usage.ru_maxrss) * 1024;
}

}  // namespace lcsdd::internal
