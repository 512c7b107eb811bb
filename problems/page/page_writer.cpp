#include <lcsdd/problems/page/page_writer.hpp>

#include <lcsdd/problems/io/unicode.hpp>

#include <fmt/core.h>

#include <ostream>
#include <utility>

namespace lcsdd::internal {
namespace {

constexpr std::string_view data_mark = "@DATA@";
constexpr std::size_t buffer_bytes = std::size_t{1} << 16;

/// A number's lowest five bits come first. The upper half of the digits says that more follow.
constexpr std::string_view digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-";
constexpr std::uint32_t base = 32;

}  // namespace

PageWriter::PageWriter(std::ostream& out, std::string_view html) : out_(out) {
  const std::size_t mark = html.find(data_mark);
  buffer_ = html.substr(0, mark);
  ending_ = html.substr(mark + data_mark.size());
  open('{');
}

void PageWriter::finish() {
  close('}');
  buffer_ += ending_;
  flush();
}

PageWriter& PageWriter::key(std::string_view name) {
  text(name);
  buffer_ += ':';
  needs_comma_ = false;
  return *this;
}

void PageWriter::null() { literal("null"); }

void PageWriter::flag(bool value) { literal(value ? "true" : "false"); }

void PageWriter::number(double value) { literal(fmt::format("{}", value)); }

void PageWriter::text(std::string_view bytes) {
  open('"');
  for (const Symbol code_point : decode(bytes)) {
    if (is_control(code_point) || code_point == '"' || code_point == '\\' || code_point == '<') {
      buffer_ += fmt::format("\\u{:04x}", code_point);
    } else {
      append_utf8(code_point, buffer_);
    }
  }
  close('"');
}

void PageWriter::literal(std::string_view json) {
  if (std::exchange(needs_comma_, true)) buffer_ += ',';
  buffer_ += json;
  if (buffer_.size() >= buffer_bytes) flush();
}

void PageWriter::open(char bracket) {
  literal({&bracket, 1});
  needs_comma_ = false;
}

void PageWriter::close(char bracket) {
  buffer_ += bracket;
  needs_comma_ = true;
}

void PageWriter::pack(std::uint32_t value) {
  for (; value >= base; value /= base) buffer_ += digits[base + value % base];
  buffer_ += digits[value];
  if (buffer_.size() >= buffer_bytes) flush();
}

void PageWriter::flush() {
  out_ << buffer_;
  buffer_.clear();
}

}  // namespace lcsdd::internal
