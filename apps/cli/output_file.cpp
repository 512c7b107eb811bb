#include "output_file.hpp"

#include "file_buffer.hpp"
#include "interrupts.hpp"

#include <lcsdd/mdd/support/files.hpp>

#include <fmt/format.h>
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
  path_ = written_path(name_, error);
  if (error) fail(error.value());
  if (access(path_.parent_path().c_str(), W_OK | X_OK) != 0) fail(errno);
}

void OutputFile::write(const Content& content) const {
  const auto written = [&](const fs::path& path, const char* mode) {
    File file(std::fopen(path.c_str(), mode));
    if (const int error = file ? stream_into(file.get(), content) : errno) fail(error);
    return file;
  };
  if (fs::is_other(status_)) {
    written(name_, "wb");
    return;
  }
  const Draft draft(path_.parent_path());
  const File file = written(draft.path, "wbx");
  std::error_code ignored;
  if (fs::exists(status_)) fs::permissions(draft.path, status_.permissions(), ignored);
  if (!replace_by_draft(path_, draft.path, fileno(file.get()))) fail(errno);
}

void OutputFile::fail(int error) const {
  throw std::system_error(error, std::generic_category(), "cannot write " + name_);
}

}  // namespace lcsdd::internal
