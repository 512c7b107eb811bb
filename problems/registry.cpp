#include <lcsdd/problems/registry.hpp>

#include <lcsdd/problems/arc_preserving/model.hpp>
#include <lcsdd/problems/constrained/model.hpp>
#include <lcsdd/problems/palindromic/model.hpp>
#include <lcsdd/problems/repetition_free/variant.hpp>
#include <lcsdd/problems/square/variant.hpp>

#include <map>

namespace lcsdd::internal {

const variants::VariantKind& variant_kind(Problem problem) {
  static const std::map<Problem, const variants::VariantKind*> kinds{
      {Problem::lcs, &variants::constrained_kind},
      {Problem::constrained, &variants::constrained_kind},
      {Problem::palindromic, &variants::palindromic_kind},
      {Problem::square, &variants::square_kind},
      {Problem::repetition_free, &variants::repetition_free_kind},
      {Problem::arc_preserving, &variants::arc_preserving_kind}};
  return *kinds.at(problem);
}

}  // namespace lcsdd::internal
