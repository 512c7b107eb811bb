#include <lcsdd/problems/variants/compilers.hpp>

namespace lcsdd::internal {

LCSDD_COMPILERS(template, variants::Model);

}  // namespace lcsdd::internal
