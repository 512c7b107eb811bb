#include <lcsdd/io/html/page_writer.hpp>

#include <lcsdd/io/read/unicode.hpp>

#include <utility>

namespace lcsdd::internal {
namespace {

constexpr std::string_view data_mark = "@DATA@";

/// A number's lowest five bits come first. The upper half of the digits says that more follow.
constexpr std::string_view digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-";
constexpr std::uint32_t base = 32;

}  // namespace

PageWriter::PageWriter(std::ostream& out, std::string_view html) : out_(out) {
  const std::size_t mark = html.find(data_mark);
  out_.print("{}", html.substr(0, mark));
  ending_ = html.substr(mark + data_mark.size());
  open('{');
}

void PageWriter::finish() {
  close('}');
  out_.print("{}", ending_);
  out_.flush();
}

PageWriter& PageWriter::key(std::string_view name) {
  text(name);
  out_.print(":");
  needs_comma_ = false;
  return *this;
}

void PageWriter::null() { literal("null"); }

void PageWriter::flag(bool value) { literal(value ? "true" : "false"); }

void PageWriter::number(double value) { literal(fmt::format("{}", value)); }

void PageWriter::text(std::string_view bytes) {
  std::string escaped;
  for (const Symbol code_point : decode(bytes)) {
    if (is_control(code_point) || code_point == '"' || code_point == '\\' || code_point == '<') {
      escaped += fmt::format("\\u{:04x}", code_point);
    } else {
      append_utf8(code_point, escaped);
    }
  }
  literal(fmt::format("\"{}\"", escaped));
}

void PageWriter::literal(std::string_view json) {
  out_.print("{}{}", std::exchange(needs_comma_, true) ? "," : "", json);
}

void PageWriter::open(char bracket) {
  literal({&bracket, 1});
  needs_comma_ = false;
}

void PageWriter::close(char bracket) {
  out_.print("{}", bracket);
  needs_comma_ = true;
}

void PageWriter::pack(std::uint32_t value) {
  for (; value >= base; value /= base) out_.print("{}", digits[base + value % base]);
  out_.print("{}", digits[value]);
}

}  // namespace lcsdd::internal
