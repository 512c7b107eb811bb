// Beam search as Djukanovic, Raidl and Blum (2019) and Nikolic et al. (2021) describe it.
#pragma once

#include <lcsdd/problems/common/instance.hpp>
#include <lcsdd/problems/solve.hpp>

namespace lcsdd::bench {

/// The length found with the guide `ex` or `gmpsum`, and the width, filter and λ of `options`.
Value textbook_beam(const Instance& instance, const SolveOptions& options);

}  // namespace lcsdd::bench
