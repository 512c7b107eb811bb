#include <lcsdd/problems/lcs/compilers.hpp>

namespace lcsdd::internal {

LCSDD_COMPILERS(template, lcs::Model<std::uint16_t>);
LCSDD_COMPILERS(template, lcs::Model<std::uint32_t>);

}  // namespace lcsdd::internal
