// Reads a JSON file of a known shape value by value, without ever holding it whole.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

/// `text` in quotes and in ASCII, with U+FFFD for what is not UTF-8.
std::string json_string(std::string_view text);

/// A count is a whole number from 0 to 2^31 - 1.
enum class JsonType { object, array, count, flag, text };

struct JsonValue {
  /// A flag is 0 or 1.
  std::uint32_t count = 0;
  std::string_view text{};
};

enum class Presence {
  required,
  nullable,  ///< It may be null, which is not stored.
  optional,  ///< It may also be missing.
};

struct JsonField {
  /// Such as "nodes[].state[]", and "" for the whole file.
  std::string_view path;
  JsonType type;
  /// Gets each value, and is called at the start of each object or array. To refuse a value it
  /// throws a `std::invalid_argument` that says what the value must be.
  std::function<void(const JsonValue&)> store{};
  Presence presence = Presence::required;
};

/// Members that no field names are skipped.
/// @param fields at most 64, each after the one that holds it.
/// @throws InputError with the line and the place, if the file is unreadable or has another shape.
void read_json_fields(const std::string& path, const std::vector<JsonField>& fields);

}  // namespace lcsdd::internal
