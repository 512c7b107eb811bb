// What the operating system says about this process and its machine.
//
// Every call that only Linux or glibc has is behind this header, and has a fallback elsewhere.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace lcsdd::internal {

/// What a container or a job scheduler allows this process, through its control groups.
struct GroupLimits {
  /// Reads version 1 or 2 of that interface. Tests pass a `root` of their own.
  static GroupLimits read(const std::string& root = "");

  std::optional<std::size_t> memory_bytes{};
  /// The quota of processor time, in cores.
  std::optional<double> cores{};
};

/// Half of the physical memory, or of the control group's limit where that is lower.
std::size_t default_memory_limit();

/// For each core of the machine, 1 if this process may run on it and else 0.
std::vector<int> core_mask();

/// The cores that this process may run on.
int allowed_cores();

/// As many of those as the control group's quota can keep busy.
int default_threads();

/// The same for one of several processes that share the quota, and may share cores.
/// @param claims for each core, the sum of all their masks.
int share_of_cores(const std::vector<int>& mask, const std::vector<int>& claims, int processes,
                   std::optional<double> quota);

/// The memory that a process holds now, or 0 where the system does not tell.
/// @param process its id, or 0 for this one.
std::size_t resident_bytes(int process = 0);

/// The most memory that this process has held.
std::size_t peak_resident_bytes();

// Requests that a system may ignore.

void prefer_huge_pages(void* block, std::size_t bytes);

/// Returns the heap's free pages to the system.
void trim_heap();

/// Lets the heap keep up to so many free bytes, and serve large blocks from them.
void keep_freed_pages(std::size_t bytes);

/// Kills this process when its parent ends.
void end_with_parent();

}  // namespace lcsdd::internal
