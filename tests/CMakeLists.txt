find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# lcsdd_add_test(<name> <source>...) builds one test program and registers its cases with CTest.
function(lcsdd_add_test name)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE lcsdd_problems lcsdd_search GTest::gmock GTest::gtest_main fmt::fmt)
  lcsdd_build_quickly(${name})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
endfunction()

add_subdirectory(apps)
add_subdirectory(bounds)
add_subdirectory(mdd)
add_subdirectory(page)
add_subdirectory(problems)
add_subdirectory(search)
