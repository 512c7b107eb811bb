cmake_minimum_required(VERSION 3.22)
project(
  lcsdd
  VERSION 0.2.0
  DESCRIPTION "Decision diagrams for the longest common subsequence problem"
  LANGUAGES CXX)

option(LCSDD_BUILD_PROGRAM "Build the program" ${PROJECT_IS_TOP_LEVEL})
option(LCSDD_BUILD_MPI "Build lcsdd-mpi too, if MPI is found" ON)
option(LCSDD_BUILD_PYTHON "Build the Python module" OFF)
option(LCSDD_INSTALL "Make the rules to install and to package" ${PROJECT_IS_TOP_LEVEL})
option(LCSDD_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LCSDD_BUILD_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(LCSDD_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
set(LCSDD_SANITIZERS "" CACHE STRING "Value of -fsanitize=, such as address,undefined")

include(cmake/Toolchain.cmake)
include(cmake/Layer.cmake)
include(cmake/MovedHeaders.cmake)

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(TBB 2021 REQUIRED)
find_package(ZLIB REQUIRED)

add_subdirectory(mdd)
add_subdirectory(search)
add_subdirectory(bounds)
add_subdirectory(problems)
add_subdirectory(io)

if(PROJECT_IS_TOP_LEVEL)
  add_custom_target(lcsdd_check_folders COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P
                                                ${PROJECT_SOURCE_DIR}/cmake/CheckFolders.cmake)
  add_dependencies(lcsdd_io lcsdd_check_folders)
endif()

# What users link: <lcsdd/lcsdd.hpp>, and all that it declares.
add_library(lcsdd_library INTERFACE)
add_library(lcsdd::lcsdd ALIAS lcsdd_library)
target_include_directories(lcsdd_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                   $<BUILD_INTERFACE:${LCSDD_FORWARDING_ROOT}>)
target_link_libraries(lcsdd_library INTERFACE lcsdd_io)

if(LCSDD_BUILD_PROGRAM OR LCSDD_BUILD_PYTHON)
  add_subdirectory(check)
  add_subdirectory(apps)
endif()
if(LCSDD_INSTALL)
  include(cmake/Install.cmake)
endif()
if(LCSDD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(LCSDD_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
