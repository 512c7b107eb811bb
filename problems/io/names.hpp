// The words for enumerators, as options take them and results show them.
#pragma once

#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/io/format.hpp>
#include <lcsdd/problems/io/generate.hpp>

#include <array>
#include <cstddef>
#include <string_view>

namespace lcsdd::internal {

template <class Enum>
struct Named {
  std::string_view name;
  Enum value;
};

inline constexpr auto method_names = std::to_array<Named<BoundMethod>>({
    {"auto", BoundMethod::automatic},
    {"root", BoundMethod::root},
    {"top-down", BoundMethod::top_down},
    {"astar", BoundMethod::astar},
    {"projection", BoundMethod::projection},
});

inline constexpr auto labeling_names = std::to_array<Named<Labeling>>({
    {"static", Labeling::fixed},
    {"dynamic", Labeling::dynamic},
});

inline constexpr auto stop_names = std::to_array<Named<StopReason>>({
    {"time", StopReason::time},
    {"memory", StopReason::memory},
    {"signal", StopReason::signal},
});

inline constexpr auto format_names = std::to_array<Named<Format>>({
    {"auto", Format::automatic},
    {"benchmark", Format::benchmark},
    {"fasta", Format::fasta},
    {"lines", Format::lines},
});

inline constexpr auto kind_names = std::to_array<Named<InstanceKind>>({
    {"uniform", InstanceKind::uniform},
    {"skewed", InstanceKind::skewed},
    {"related", InstanceKind::related},
});

template <class Enum, std::size_t size>
constexpr std::string_view name_of(Enum value, const std::array<Named<Enum>, size>& names) {
  for (const auto& named : names) {
    if (named.value == value) return named.name;
  }
  return {};
}

}  // namespace lcsdd::internal
