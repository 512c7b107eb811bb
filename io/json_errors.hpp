// What nlohmann-json says of a malformed file.
#pragma once

#include <optional>
#include <string_view>

namespace lcsdd::internal {

/// The cause of a syntax error, which stands between its place and a quotation of any length.
/// Empty for another error, which is a number out of range.
inline std::optional<std::string_view> syntax_cause(std::string_view message) {
  message = message.substr(0, message.find("; last read"));
  if (message.find("parse error") == std::string_view::npos) return {};
  const std::size_t dash = message.find(" - ");
  return message.substr(dash == std::string_view::npos ? message.find(": ") + 2 : dash + 3);
}

}  // namespace lcsdd::internal
