// A task whose answer goes to whoever asked, and not to the agenda.
#pragma once

#include <lcsdd/mdd/piece.hpp>

#include <optional>

namespace lcsdd::internal {

/// It does not change once `Team::is_over` has said so.
struct Errand {
  bool is_over = false;
  /// Empty if the worker was unable, or was given something else.
  std::optional<Pieces> answer{};
};

}  // namespace lcsdd::internal
