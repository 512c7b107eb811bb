#include "file_buffer.hpp"

#include <array>
#include <cerrno>
#include <ostream>
#include <streambuf>

namespace lcsdd::internal {
namespace {

/// After a failure the stream writes no more, so `error` stays the first.
class FileBuffer : public std::streambuf {
 public:
  explicit FileBuffer(std::FILE* file) : file_(file) {}

  int error = 0;

 private:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    const auto written = static_cast<std::streamsize>(std::fwrite(bytes, 1, count, file_));
    if (written < count) error = errno;
    return written;
  }

  int_type overflow(int_type byte) override {
    if (byte == traits_type::eof()) return 0;
    const char one = traits_type::to_char_type(byte);
    return xsputn(&one, 1) == 1 ? byte : traits_type::eof();
  }

  std::FILE* file_;
};

}  // namespace

int stream_into(std::FILE* file, const Content& content) {
  FileBuffer buffer(file);
  std::ostream out(&buffer);
  content(out);
  return buffer.error == 0 && std::fflush(file) != 0 ? errno : buffer.error;
}

int stream_from(std::FILE* file, std::ostream& out) {
  std::array<char, 1 << 16> block{};
  while (true) {
    const std::size_t size = std::fread(block.data(), 1, block.size(), file);
    if (std::ferror(file) != 0) return errno;
    if (size == 0) return 0;
    out.write(block.data(), static_cast<std::streamsize>(size));
  }
}

}  // namespace lcsdd::internal
