// What the operating system says about this process and its machine.
#pragma once

#include <cstddef>

namespace lcsdd::internal {

/// Half of the physical memory, or of the control group's limit where that is lower.
std::size_t default_memory_limit();

/// The cores that this process may run on.
int available_cores();

/// The memory that this process holds now, or 0 where the system does not tell.
std::size_t resident_bytes();

/// The most memory that this process has held.
std::size_t peak_resident_bytes();

}  // namespace lcsdd::internal
