// A*C as Horn and Raidl (2021) describe it, with no tuning: the baseline for the engine's speed.
#pragma once

#include <lcsdd/problems/common/instance.hpp>

#include <cstddef>

namespace lcsdd::bench {

/// The lowest priority selected up to the terminal, with dynamic labels. Like the engine, it keeps
/// no arcs. There are at least two strings.
Value textbook_astar(const Instance& instance, std::size_t open_limit, std::size_t patience);

}  // namespace lcsdd::bench
