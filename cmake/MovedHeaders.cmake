# The header paths that a release installed, and that have since moved. Each stays, as a header that
# includes the present one. Never remove a line: tests/compatibility uses them all.
set(LCSDD_MOVED_HEADERS
    mdd/limits=mdd/support/limits
    mdd/types=mdd/support/types
    problems/custom/diagram=io/diagram/custom_writers
    problems/export/dot=io/diagram/dot
    problems/export/json=io/diagram/json
    problems/export/shrink=io/diagram/shrink
    problems/instance=problems/common/instance
    problems/io/format=io/read/options
    problems/io/generate=io/generate
    problems/io/input_error=mdd/support/input_error
    problems/io/length_range=problems/common/solution
    problems/io/read=io/read
    problems/io/result_json=io/results/result_json
    problems/io/saved_result=problems/saved_result
    problems/io/solution=problems/common/solution
    problems/io/strings=io/strings
    problems/io/write=io/write
    problems/page/page=io/html/page
    problems/result=problems/common/result)

set(LCSDD_FORWARDING_ROOT ${PROJECT_BINARY_DIR}/include/moved)
foreach(entry ${LCSDD_MOVED_HEADERS})
  string(REGEX MATCH "(.*)=(.*)" matched ${entry})
  file(CONFIGURE OUTPUT ${LCSDD_FORWARDING_ROOT}/lcsdd/${CMAKE_MATCH_1}.hpp
       CONTENT "// This header has moved.\n#pragma once\n\n#include <lcsdd/${CMAKE_MATCH_2}.hpp>\n")
endforeach()
