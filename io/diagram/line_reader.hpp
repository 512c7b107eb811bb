// The bytes of a text file one by one, for a parser whose errors need a line number.
#pragma once

#include <lcsdd/io/read/unicode.hpp>
#include <lcsdd/mdd/support/input_error.hpp>

#include <cerrno>
#include <fstream>
#include <iterator>
#include <string>
#include <system_error>
#include <vector>

namespace lcsdd::internal {

/// Every failure is an `InputError`.
class LineReader {
 public:
  /// All iterators of a file share its position, so it can be read only once.
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    char operator*() const { return file->block_[file->at_]; }
    Iterator& operator++() {
      file->advance();
      return *this;
    }
    /// Compares with the end.
    bool operator==(const Iterator& /*end*/) const { return file->at_ == file->size_; }

    LineReader* file;
  };

  explicit LineReader(const std::string& path)
      : name_(to_utf8(path)), block_(1 << 16), stream_(path, std::ios::binary) {
    read_block();
  }

  Iterator begin() { return {this}; }
  Iterator end() { return {this}; }

  /// Blames the line of the last byte read.
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(name_, line_, cause); }

 private:
  void advance() {
    line_ += last_ == '\n' ? 1 : 0;
    last_ = block_[at_];
    // A parser would take it for the end of the file.
    if (last_ == '\0') fail("a NUL byte");
    if (++at_ == size_) read_block();
  }

  void read_block() {
    stream_.read(block_.data(), static_cast<std::streamsize>(block_.size()));
    if (stream_.fail() && !stream_.eof()) {
      throw InputError(name_, 0, "cannot read: " + std::generic_category().message(errno));
    }
    at_ = 0;
    size_ = static_cast<std::size_t>(stream_.gcount());
  }

  std::string name_;
  std::vector<char> block_;
  std::ifstream stream_;
  std::size_t at_ = 0;
  std::size_t size_ = 0;
  std::size_t line_ = 1;
  char last_ = 0;
};

}  // namespace lcsdd::internal
