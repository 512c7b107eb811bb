#include <lcsdd/io/read/gzip.hpp>

#include <lcsdd/io/read/encoding.hpp>

#include <fmt/core.h>

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>

namespace lcsdd::internal {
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

/// By the field "BC" in the first member's header.
bool is_bgzip(std::string_view bytes) {
  return bytes.size() >= 14 && bytes[3] == '\4' && bytes.substr(12, 2) == "BC";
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
  for (std::string_view rest = source.bytes;;) {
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
  }
  // Each block is valid gzip, so only the empty one at the end shows that none is missing.
  if (is_bgzip(source.bytes) && stream.total_out > 0) {
    fail("the block that ends a bgzip file is missing; is the file cut off?");
  }
  return content;
}

}  // namespace lcsdd::internal
