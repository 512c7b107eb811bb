// The quickest ways to solve a variant's model exactly.
#pragma once

#include <lcsdd/problems/variants/model.hpp>
#include <lcsdd/search/incumbent.hpp>

namespace lcsdd::internal::variants {

/// Whether the states have so few axes that many cover each other.
bool suits_layers(const Model& model);

/// The exact diagram, less the nodes that are dominated or cannot beat the incumbent. Each layer
/// gives a bound. The model has axes, at least two.
/// @throws Stopped for lack of time, as soon as that is plain.
void search_layers(const Model& model, Incumbent& incumbent, Budget& budget);

/// By layers if they suit and fit the memory, and otherwise depth first. It throws as they do.
void close_gap(const Model& model, Incumbent& incumbent, Budget& budget);

}  // namespace lcsdd::internal::variants
