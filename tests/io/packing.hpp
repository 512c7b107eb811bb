// Compresses test data.
#pragma once

#include <zlib.h>

#include <array>
#include <string>

namespace lcsdd::test {

/// One gzip member, which for bgzip has the field "BC" in its header.
inline std::string gzip(std::string content, bool as_bgzip = false) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::array<Bytef, 6> field{'B', 'C', 2, 0, 0, 0};
  gz_header header{};
  header.extra = as_bgzip ? field.data() : nullptr;
  header.extra_len = field.size();
  deflateSetHeader(&stream, &header);
  std::string packed(deflateBound(&stream, content.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(content.data());
  stream.avail_in = static_cast<uInt>(content.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

}  // namespace lcsdd::test
