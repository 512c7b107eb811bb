# Holds this release to what 0.1.0 offered. The files in that folder are a record and do not change.
lcsdd_add_python_test(compatibility.program test_program)
lcsdd_add_python_test(compatibility.python test_python)
lcsdd_add_python_test(compatibility.headers test_headers)
set_property(TEST compatibility.headers APPEND PROPERTY ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})

add_executable(compatibility_caller 0.1.0/caller.cpp)
target_link_libraries(compatibility_caller PRIVATE lcsdd::lcsdd)
target_compile_options(compatibility_caller PRIVATE -O0)
add_test(NAME compatibility.library
         COMMAND compatibility_caller ${CMAKE_CURRENT_SOURCE_DIR}/0.1.0/diagrams/exact.json)
set_tests_properties(compatibility.library PROPERTIES TIMEOUT 600)
