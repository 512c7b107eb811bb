// The method `clique`: a local and an exact search in the graph of the longer solutions.
#pragma once

#include <lcsdd/problems/variants/context.hpp>

namespace lcsdd::internal {

/// Returns when the best solution is proved optimal.
/// @param warnings gets the graph's size, if that ends the run as a limit does.
void search_conflict_graph(variants::Context& context, std::vector<std::string>& warnings);

}  // namespace lcsdd::internal
