find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# lcsdd_add_test(<name> <source>...) builds one test program and registers its cases with CTest.
function(lcsdd_add_test name)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE lcsdd::lcsdd lcsdd_checker GTest::gmock GTest::gtest_main
                                        fmt::fmt)
  lcsdd_build_quickly(${name})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
endfunction()

# The distribution's Python comes first, as it is the one that the scripts install.
find_program(LCSDD_PYTHON python3 HINTS /usr/bin REQUIRED)

# lcsdd_add_python_test(<test> <module>) registers a unittest module or class of the current folder.
function(lcsdd_add_python_test test module)
  add_test(
    NAME ${test}
    COMMAND ${LCSDD_PYTHON} -B -m unittest --verbose ${module}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set(path ${PROJECT_SOURCE_DIR}/tests/apps:${PROJECT_SOURCE_DIR}/bench:${PROJECT_BINARY_DIR}/python)
  set_tests_properties(
    ${test} PROPERTIES ENVIRONMENT "LCSDD_PROGRAM=$<TARGET_FILE:lcsdd>;PYTHONPATH=${path}" TIMEOUT 900)
endfunction()

add_subdirectory(apps)
add_subdirectory(bounds)
add_subdirectory(io)
add_subdirectory(mdd)
add_subdirectory(page)
add_subdirectory(problems)
add_subdirectory(search)
if(LCSDD_BUILD_PYTHON)
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples ${PROJECT_BINARY_DIR}/examples)
  add_subdirectory(compatibility)
  add_subdirectory(python)
  add_subdirectory(shipping)
endif()
