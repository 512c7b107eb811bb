// Ranks the states of several patterns by the chance that a random word would complete them.
#pragma once

#include <lcsdd/problems/constrained/model.hpp>
#include <lcsdd/problems/variants/guides.hpp>

namespace lcsdd::internal::variants {

std::unique_ptr<OwnGuide> make_pattern_guide(const ConstrainedModel& model,
                                             const RunContext& context);

}  // namespace lcsdd::internal::variants
