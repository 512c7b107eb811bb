// Formats text into a stream, a block at a time.
#pragma once

#include <fmt/format.h>

#include <ostream>
#include <utility>

namespace lcsdd::internal {

/// It is several times as fast as the stream's own formatting, and ignores its locale.
class TextStream {
 public:
  explicit TextStream(std::ostream& out) : out_(out) {}

  template <class... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(fmt::appender(block_), format, std::forward<Values>(values)...);
    if (block_.size() >= block_bytes) flush();
  }

  void append(std::string_view text) {
    block_.append(text);
    if (block_.size() >= block_bytes) flush();
  }

  /// To be called at the end.
  void flush() {
    out_.write(block_.data(), static_cast<std::streamsize>(block_.size()));
    block_.clear();
  }

 private:
  static constexpr std::size_t block_bytes = 1 << 16;

  std::ostream& out_;
  fmt::memory_buffer block_;
};

}  // namespace lcsdd::internal
