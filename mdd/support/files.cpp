#include <lcsdd/mdd/support/files.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

namespace lcsdd::internal {

std::filesystem::path written_path(const std::string& name, std::error_code& error) {
  namespace fs = std::filesystem;
  constexpr int max_links = 40;
  fs::path path = fs::absolute(name);
  for (int links = 0; links < max_links; ++links) {
    path = fs::weakly_canonical(path, error);
    if (std::error_code missing; error || !fs::is_symlink(path, missing)) return path;
    path = path.parent_path() / fs::read_symlink(path);
  }
  error = std::make_error_code(std::errc::too_many_symbolic_link_levels);
  return path;
}

bool replace_by_draft(const std::filesystem::path& path, const std::filesystem::path& draft,
                      int descriptor) {
  // Some file systems cannot sync, and some folders cannot be read. Neither loses the file.
  if (fsync(descriptor) != 0 && errno != EINVAL && errno != ENOTSUP) return false;
  if (std::rename(draft.c_str(), path.c_str()) != 0) return false;
  if (const int folder = open(path.parent_path().c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
    fsync(folder);
    close(folder);
  }
  return true;
}

void replace_file(const std::string& name, const std::function<void(int)>& write) {
  const auto require = [&](bool has_worked) {
    if (!has_worked)
      throw std::system_error(errno, std::generic_category(), "cannot write " + name);
  };
  std::error_code error;
  const bool is_device = std::filesystem::is_other(name, error);
  const std::filesystem::path path =
      is_device ? std::filesystem::path(name) : written_path(name, error);
  if (error) throw std::system_error(error, "cannot write " + name);
  const std::string draft = is_device ? "" : path.string() + ".part";
  unlink(draft.c_str());
  const int file = is_device ? open(path.c_str(), O_WRONLY | O_CLOEXEC)
                             : open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  require(file >= 0);
  const ScopeExit tidy([&] {
    close(file);
    unlink(draft.c_str());
  });
  write(file);
  require(is_device || replace_by_draft(path, draft, file));
}

bool try_lock(int descriptor, const std::string& path) {
  // Some network file systems have no locks, which is no reason to refuse.
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) return errno != EWOULDBLOCK;
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace lcsdd::internal
