#include <lcsdd/io/read/encoding.hpp>

#include <fmt/format.h>
#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <new>
#include <stdexcept>

namespace lcsdd::internal {
namespace {

using namespace std::string_view_literals;

/// The mark of UTF-32LE starts like that of UTF-16LE, so it comes first.
constexpr auto byte_order_marks = std::to_array<Signature>({
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
    {"\xEF\xBB\xBF", ""},
});

constexpr auto archives = std::to_array<Signature>({
    {"\x1F\x8B", "compressed twice with gzip; unpack it first"},
    {"BZh91AY", "compressed with bzip2; unpack it first"},
    {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
    {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"},
    {"PK\x03\x04", "a zip archive or an Office document; unpack it, or save it as text or CSV"},
    {"\xD0\xCF\x11\xE0", "an Office document; save it as text or CSV"},
    {"{\\rtf1", "in Rich Text Format; save it as plain text"},
    {"%PDF-", "a PDF document, not text"},
});

/// The bytes that tell an encoding.
constexpr std::size_t mark_size = 4;

/// The line that goes on after `bytes`.
std::size_t line_after(std::string_view bytes) {
  std::size_t line = 1;
  char before = 0;
  for (const char byte : bytes) {
    if (byte == '\r' || (byte == '\n' && before != '\r')) ++line;
    before = byte;
  }
  return line;
}

std::unique_ptr<void, int (*)(iconv_t)> open_converter(const std::string& encoding) {
  // After a slash, a name can ask iconv to skip faults.
  if (encoding.find('/') == std::string::npos) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) != -1) return {converter, iconv_close};
  }
  throw std::invalid_argument(fmt::format(
      "--encoding: expected a name that 'iconv --list' shows, such as CP1252, not '{}'", encoding));
}

}  // namespace

std::string encoding_of(std::string_view bytes, const std::string& requested) {
  if (const auto marked = find_kind(byte_order_marks, bytes)) return std::string(*marked);
  if (!requested.empty() || bytes.size() < mark_size) return requested;
  const auto nul = [&](std::size_t at) { return bytes[at] == '\0'; };
  if (nul(0) != nul(2) || nul(1) != nul(3) || nul(0) == nul(1)) return "";
  return nul(0) ? "UTF-16BE" : "UTF-16LE";
}

bool proves_binary(std::string_view bytes, std::string_view chunk, const std::string& requested) {
  return bytes.size() >= mark_size && chunk.find('\0') != std::string_view::npos &&
         encoding_of(bytes, requested).empty();
}

std::string recode(const Source& source, const std::string& encoding, ReadBudget& budget) {
  const auto converter = open_converter(encoding);
  std::string text;
  std::array<char, 65536> buffer{};
  // Converts what fits the buffer, and returns the error or 0. iconv does not write to its input.
  const auto convert = [&](char** input, std::size_t* left) {
    char* output = buffer.data();
    std::size_t room = buffer.size();
    const bool failed = iconv(converter.get(), input, left, &output, &room) == SIZE_MAX;
    const int error = failed ? errno : 0;
    budget.work(buffer.size() - room);
    budget.make_room(text, buffer.size() - room);
    text.append(buffer.data(), output);
    return error;
  };
  char* input = const_cast<char*>(source.bytes.data());
  for (std::size_t left = source.bytes.size(); left > 0;) {
    const int error = convert(&input, &left);
    if (error == 0 || error == E2BIG) continue;
    throw InputError(
        source.name, line_after(text),
        error == EINVAL
            ? fmt::format("the file ends within a {} character; is it cut off?", encoding)
            : fmt::format("this is not {}; --encoding names the right one", encoding));
  }
  // Some code pages hold a letter back, in case an accent follows.
  convert(nullptr, nullptr);
  return text;
}

void require_text(const Source& source) {
  const std::string_view bytes = source.bytes;
  if (const auto kind = find_kind(archives, bytes)) {
    throw InputError(source.name, 0, fmt::format("the file is {}", *kind));
  }
  if (const std::size_t nul = bytes.find('\0'); nul != std::string_view::npos) {
    throw InputError(source.name, line_after(bytes.substr(0, nul)),
                     "a NUL byte suggests a binary file, not text; for UTF-16 or UTF-32 without a "
                     "byte-order mark use --encoding");
  }
}

namespace {

/// The size that the last member states for its content, or 0 if that cannot be right.
std::size_t promised_size(std::string_view bytes) {
  constexpr std::size_t best_ratio = 1032;
  std::size_t size = 0;
  for (std::size_t back = 1; back <= std::min<std::size_t>(4, bytes.size()); ++back) {
    size = size << 8 | static_cast<unsigned char>(bytes[bytes.size() - back]);
  }
  return size / best_ratio <= bytes.size() ? size : 0;
}

/// By the field "BC" in the header of the member that starts here.
bool is_bgzip(std::string_view bytes) {
  return bytes.size() >= 14 && (bytes[3] & 4) != 0 && bytes.substr(12, 2) == "BC";
}

}  // namespace

std::string gunzip(const Source& source, const std::string& encoding, ReadBudget& budget) {
  const auto fail = [&](const std::string& cause) { throw InputError(source.name, 0, cause); };
  const std::size_t promised = promised_size(source.bytes);
  budget.require_promised(
      promised, 0,
      fmt::format("unless the file is cut off, its gzip trailer announces {} bytes", promised));
  constexpr int gzip_only = 16;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_only + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);

  std::string content;
  std::array<char, 65536> buffer{};
  std::string_view member = source.bytes;
  for (std::string_view rest = member;;) {
    const std::size_t offered = std::min(rest.size(), buffer.size());
    stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) fail("the gzip data ends early; is the file cut off?");
    if (status != Z_OK && status != Z_STREAM_END) {
      fail(fmt::format("the gzip data is damaged: {}", stream.msg ? stream.msg : "no cause given"));
    }
    rest.remove_prefix(offered - stream.avail_in);
    const std::string_view chunk(buffer.data(), buffer.size() - stream.avail_out);
    budget.work(offered - stream.avail_in + chunk.size());
    budget.make_room(content, chunk.size());
    content += chunk;
    if (proves_binary(content, chunk, encoding)) return content;
    if (status == Z_OK) continue;

    // Tapes and some archivers pad a file with zeros.
    if (rest.find_first_not_of('\0') == std::string_view::npos) break;
    if (!is_gzip(rest)) fail("other bytes follow the gzip data");
    inflateReset(&stream);
    member = rest;
  }
  // Each block is valid gzip, so only the empty one at the end shows that none is missing.
  if (is_bgzip(member) && stream.total_out > 0) {
    fail("the block that ends a bgzip file is missing; is the file cut off?");
  }
  return content;
}

}  // namespace lcsdd::internal
