// Keeps two runs from writing one file.
#pragma once

#include <sys/file.h>
#include <sys/stat.h>

#include <cerrno>
#include <string>

namespace lcsdd::internal {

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
