#include "output_file.hpp"

#include "console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <random>
#include <stdexcept>
#include <system_error>
#include <utility>

namespace lcsdd::internal {
namespace {

namespace fs = std::filesystem;

bool is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code missing;
  return fs::is_regular_file(a, missing) && fs::equivalent(a, b, missing);
}

/// @returns the error's number, or 0.
int write_file(const fs::path& path, const char* mode, std::string_view text) {
  std::FILE* file = std::fopen(path.c_str(), mode);
  if (file == nullptr) return errno;
  const int error = write_all(file, text) ? 0 : errno;
  return std::fclose(file) == 0 ? error : errno;
}

}  // namespace

OutputFile::OutputFile(std::string name, const std::vector<std::string>& inputs)
    : name_(std::move(name)) {
  if (name_.empty() || name_ == "-" || is_same_file(name_, "/dev/stdout")) {
    throw std::invalid_argument(
        fmt::format("expected a file other than standard output, not '{}'", name_));
  }
  for (const std::string& input : inputs) {
    if (is_same_file(name_, input == "-" ? "/dev/stdin" : input)) {
      throw std::invalid_argument(fmt::format("{} is an input, and is not overwritten", name_));
    }
  }
  std::error_code error;
  status_ = fs::status(name_, error);
  if (fs::is_directory(status_)) fail(EISDIR);
  if (access(name_.c_str(), W_OK) != 0 && errno != ENOENT) fail(errno);
  if (fs::is_other(status_)) return;
  path_ = fs::weakly_canonical(fs::absolute(name_), error);
  if (error) fail(error.value());
  if (access(path_.parent_path().c_str(), W_OK | X_OK) != 0) fail(errno);
}

void OutputFile::write(std::string_view text) const {
  if (fs::is_other(status_)) {
    if (const int error = write_file(name_, "wb", text)) fail(error);
    return;
  }
  const fs::path draft = path_.parent_path() / fmt::format(".lcsdd-{:x}", std::random_device()());
  std::error_code ignored;
  int error = write_file(draft, "wbx", text);
  if (error == 0 && fs::exists(status_)) fs::permissions(draft, status_.permissions(), ignored);
  if (error == 0 && std::rename(draft.c_str(), path_.c_str()) != 0) error = errno;
  if (error == 0) return;
  fs::remove(draft, ignored);
  fail(error);
}

void OutputFile::fail(int error) const {
  throw std::system_error(error, std::generic_category(), "cannot write " + name_);
}

}  // namespace lcsdd::internal
