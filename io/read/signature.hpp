// Recognises a kind of file by its first bytes.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace lcsdd::internal {

struct Signature {
  std::string_view prefix;
  std::string_view kind;
};

inline std::optional<std::string_view> find_kind(std::span<const Signature> signatures,
                                                 std::string_view start) {
  for (const Signature& signature : signatures) {
    if (start.starts_with(signature.prefix)) return signature.kind;
  }
  return std::nullopt;
}

}  // namespace lcsdd::internal
