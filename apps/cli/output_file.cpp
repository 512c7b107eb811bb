#include "output_file.hpp"

#include "file_buffer.hpp"
#include "interrupts.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cctype>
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
int write_file(const fs::path& path, const char* mode, const Content& content) {
  File file(std::fopen(path.c_str(), mode));
  if (!file) return errno;
  const int error = stream_into(file.get(), content);
  return std::fclose(file.release()) == 0 ? error : errno;
}

/// A file beside the real one, which is gone afterwards however the writing ends.
struct Draft {
  explicit Draft(const fs::path& folder)
      : path(folder / fmt::format(".lcsdd-{:x}", std::random_device()())) {}
  ~Draft() { std::remove(path.c_str()); }

  fs::path path;
  LastAction removal{[this] { std::remove(path.c_str()); }};
};

}  // namespace

std::string extension_of(const std::string& file) {
  std::string extension = std::filesystem::path(file).extension();
  for (char& letter : extension) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return extension;
}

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

void OutputFile::write(const Content& content) const {
  if (fs::is_other(status_)) {
    if (const int error = write_file(name_, "wb", content)) fail(error);
    return;
  }
  const Draft draft(path_.parent_path());
  if (const int error = write_file(draft.path, "wbx", content)) fail(error);
  std::error_code ignored;
  if (fs::exists(status_)) fs::permissions(draft.path, status_.permissions(), ignored);
  if (std::rename(draft.path.c_str(), path_.c_str()) != 0) fail(errno);
}

void OutputFile::fail(int error) const {
  throw std::system_error(error, std::generic_category(), "cannot write " + name_);
}

}  // namespace lcsdd::internal
