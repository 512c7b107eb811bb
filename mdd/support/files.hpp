// Replaces and locks files, so that neither a crash nor a second run leaves a part of one.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

namespace lcsdd::internal {

/// The absolute path that writing to `name` reaches. Links are followed, also to a file that does
/// not exist yet, so that they survive its replacement.
std::filesystem::path written_path(const std::string& name, std::error_code& error);

/// Puts a finished draft in the place of `path`. Its content reaches the disk before its new name.
/// @param descriptor the draft's, which stays open.
/// @returns false, with `errno` set, if `path` is left as it was.
bool replace_by_draft(const std::filesystem::path& path, const std::filesystem::path& draft,
                      int descriptor);

/// Replaces the file by what `write` puts into a descriptor, or leaves it as it was. The draft is
/// its name with ".part". A device or a pipe is just written to.
/// @throws std::system_error if that fails. `write` may throw too.
void replace_file(const std::string& name, const std::function<void(int)>& write);

/// Locks an open file until it is closed. It fails if another run has the lock, or has removed or
/// replaced the file since it was opened: a lock on the old one would keep nobody out.
bool try_lock(int descriptor, const std::string& path);

}  // namespace lcsdd::internal
