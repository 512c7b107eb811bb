// The whole public interface: see docs/cpp.md. Names in `lcsdd::internal` are not part of it.
#pragma once

#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/custom/check.hpp>
#include <lcsdd/problems/custom/diagram.hpp>
#include <lcsdd/problems/custom/search.hpp>
#include <lcsdd/problems/diagram.hpp>
#include <lcsdd/problems/export/dot.hpp>
#include <lcsdd/problems/export/json.hpp>
#include <lcsdd/problems/export/shrink.hpp>
#include <lcsdd/problems/io/generate.hpp>
#include <lcsdd/problems/io/read.hpp>
#include <lcsdd/problems/io/result_json.hpp>
#include <lcsdd/problems/io/strings.hpp>
#include <lcsdd/problems/io/write.hpp>
#include <lcsdd/problems/page/page.hpp>
#include <lcsdd/problems/solve.hpp>
