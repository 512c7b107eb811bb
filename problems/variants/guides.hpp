// How a beam ranks the states of a variant.
#pragma once

#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/variants/model.hpp>
#include <lcsdd/search/guide.hpp>

#include <memory>

namespace lcsdd::internal::variants {

/// @param kind `ub`, `ex`, `h`, `pow`, `ratio` or `rank`. Only `ex` and `h` change as they are
/// prepared for a layer.
std::unique_ptr<Guide<Model>> make_guide(BeamGuide kind, const Model& model,
                                         const RunContext& context);

}  // namespace lcsdd::internal::variants
