#include <lcsdd/problems/variants/compilers.hpp>

#include <lcsdd/problems/common/diagram_converter.hpp>

namespace lcsdd::internal {

LCSDD_COMPILERS(template, variants::Model);
LCSDD_RECORD(variants::Model);

}  // namespace lcsdd::internal
