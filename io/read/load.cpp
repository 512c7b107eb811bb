#include <lcsdd/io/read/load.hpp>

#include <lcsdd/io/read/encoding.hpp>
#include <lcsdd/io/read/unicode.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <string_view>
#include <system_error>
#include <utility>

namespace lcsdd::internal {
namespace {

/// A descriptor rather than a stream, so that a silent pipe cannot outlast the time limit.
class InputFile {
 public:
  InputFile(const std::string& path, const std::string& name)
      : name_(name),
        owned_(path != "-"),
        descriptor_(owned_ ? open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC) : STDIN_FILENO) {
    if (descriptor_ < 0) fail();
  }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() {
    if (owned_) close(descriptor_);
  }

  /// 0 unless it is a regular file.
  std::size_t size() const {
    struct stat status {};
    return fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
  }

  /// Empty at the end of the file, and valid until the next call.
  std::string_view next_chunk(ReadBudget& budget) {
    while (true) {
      wait(budget);
      const ssize_t size = read(descriptor_, buffer_.data(), buffer_.size());
      if (size >= 0) return {buffer_.data(), static_cast<std::size_t>(size)};
      if (errno != EINTR && errno != EAGAIN) fail();
    }
  }

 private:
  void wait(const ReadBudget& budget) const {
    constexpr double longest_wait = 0.1;
    pollfd request{.fd = descriptor_, .events = POLLIN, .revents = 0};
    for (int milliseconds = 0; poll(&request, 1, milliseconds) <= 0;) {
      budget.obey_stop_request();
      // Someone who types is given all the time they take.
      const double seconds = isatty(descriptor_) != 0 ? longest_wait : budget.remaining_seconds();
      if (seconds <= 0) budget.fail_for_time("waiting for input");
      milliseconds = 1 + static_cast<int>(1000 * std::min(seconds, longest_wait));
    }
  }

  [[noreturn]] void fail() const {
    throw InputError(name_, 0, "cannot read: " + std::generic_category().message(errno));
  }

  const std::string& name_;
  bool owned_;
  int descriptor_;
  std::array<char, 65536> buffer_{};
};

}  // namespace

Source fetch(const std::string& path, const std::string& encoding, ReadBudget& budget) {
  Source source{.name = path == "-" ? "stdin" : to_utf8(path)};
  budget.enter(source.name);
  InputFile file(path, source.name);
  std::string& bytes = source.bytes;
  for (auto chunk = file.next_chunk(budget); !chunk.empty(); chunk = file.next_chunk(budget)) {
    const bool is_first = bytes.empty();
    budget.make_room(bytes, chunk.size());
    budget.work(chunk.size());
    bytes += chunk;
    if (!is_gzip(bytes) && proves_binary(bytes, chunk, encoding)) break;
    if (is_first) budget.make_room(bytes, file.size() - std::min(file.size(), bytes.size()));
  }
  return source;
}

void unpack(Source& source, const std::string& encoding, ReadBudget& budget) {
  const auto replace = [&](std::string bytes) {
    const std::size_t freed = source.bytes.capacity();
    std::string().swap(source.bytes);
    source.bytes = std::move(bytes);
    budget.give_back(freed);
    ReadBudget::trim_after_freeing(freed);
  };
  if (is_gzip(source.bytes)) replace(gunzip(source, encoding, budget));
  if (const std::string found = encoding_of(source.bytes, encoding); !found.empty()) {
    replace(recode(source, found, budget));
  }
}

Source load(const std::string& path) {
  ReadBudget budget;
  Source source = fetch(path, "", budget);
  unpack(source, "", budget);
  return source;
}

}  // namespace lcsdd::internal
