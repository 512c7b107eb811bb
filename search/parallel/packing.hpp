// Values as bytes, for checkpoints and messages. Numbers are little-endian, and a list or text
// follows its size in 8 bytes.
#pragma once

#include <bit>
#include <cstring>
#include <ranges>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>

namespace lcsdd::internal {

static_assert(std::endian::native == std::endian::little && sizeof(std::size_t) == 8);

/// Gives the members of a struct, const or not, in the order of their bytes. A struct that cannot
/// name them itself gets a specialisation, which may also `complete` it after unpacking.
template <class Struct>
struct Packing {
  static auto members(auto& it) { return Struct::packed_members(it); }
};

template <class T>
concept Scalar = std::is_arithmetic_v<T> || std::is_enum_v<T>;
template <class T>
concept Optional = requires(T value) {
  value.has_value();
};

/// Serialises a value by calls of `write(data, size)`.
template <class T, class Write>
void pack_into(const T& value, Write& write) {
  if constexpr (Scalar<T>) {
    write(reinterpret_cast<const char*>(&value), sizeof value);
  } else if constexpr (Optional<T>) {
    pack_into(value.has_value(), write);
    if (value) pack_into(*value, write);
  } else if constexpr (std::ranges::range<T>) {
    pack_into(value.size(), write);
    if constexpr (Scalar<typename T::value_type>) {
      if (value.empty()) return;
      write(reinterpret_cast<const char*>(value.data()), value.size() * sizeof(value[0]));
    } else {
      for (const auto& item : value) pack_into(item, write);
    }
  } else {
    std::apply([&](const auto&... member) { (pack_into(member, write), ...); },
               Packing<T>::members(value));
  }
}

template <class... T>
std::string pack(const T&... values) {
  std::string bytes;
  const auto append = [&](const char* data, std::size_t size) { bytes.append(data, size); };
  (pack_into(values, append), ...);
  return bytes;
}

struct BadBytes : std::runtime_error {
  BadBytes() : std::runtime_error("its content is malformed") {}
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }

  /// @throws BadBytes
  template <class T>
  T take() {
    T value{};
    fill(value);
    return value;
  }

 private:
  void copy(void* to, std::size_t size) {
    if (size > rest_.size()) throw BadBytes();
    if (size > 0) std::memcpy(to, rest_.data(), size);
    rest_.remove_prefix(size);
  }

  template <class T>
  void fill(T& value) {
    if constexpr (std::is_same_v<T, bool>) {
      value = take<std::uint8_t>() != 0;
    } else if constexpr (Scalar<T>) {
      copy(&value, sizeof value);
    } else if constexpr (Optional<T>) {
      if (take<bool>()) value = take<typename T::value_type>();
    } else if constexpr (std::ranges::range<T>) {
      using Item = typename T::value_type;
      const auto size = take<std::size_t>();
      if constexpr (Scalar<Item>) {
        if (size > rest_.size() / sizeof(Item)) throw BadBytes();
        value.resize(size);
        copy(value.data(), size * sizeof(Item));
      } else {
        while (value.size() < size) value.push_back(take<Item>());
      }
    } else {
      std::apply([this](auto&... member) { (this->fill(member), ...); },
                 Packing<T>::members(value));
      if constexpr (requires { Packing<T>::complete(value); }) Packing<T>::complete(value);
    }
  }

  std::string_view rest_;
};

}  // namespace lcsdd::internal
