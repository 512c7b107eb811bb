#include <lcsdd/problems/common/compilers.hpp>

namespace lcsdd::internal {

LCSDD_COMPILERS(template, StringModel<std::uint16_t>);
LCSDD_COMPILERS(template, StringModel<std::uint32_t>);

}  // namespace lcsdd::internal
