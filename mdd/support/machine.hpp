// What the operating system says about this process and its machine, and file locks.
#pragma once

#include <sys/file.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstddef>
#include <string>

namespace lcsdd::internal {

/// Half of the physical memory, or of the control group's limit where that is lower.
std::size_t default_memory_limit();

/// The cores that this process may run on.
int available_cores();

/// The memory that this process holds now, or 0 where the system does not tell.
std::size_t resident_bytes();

/// The most memory that this process has held.
std::size_t peak_resident_bytes();

/// Locks an open file until it is closed. It fails if another run has the lock, or has removed or
/// replaced the file since it was opened: a lock on the old one would keep nobody out.
inline bool try_lock(int descriptor, const std::string& path) {
  // Some network file systems have no locks, which is no reason to refuse.
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) return errno != EWOULDBLOCK;
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace lcsdd::internal
