# A project of its own, for Clang, that compiles only the code that reads files. scripts/fuzz
# builds and runs it.
cmake_minimum_required(VERSION 3.22)
project(lcsdd_fuzz LANGUAGES CXX)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(LCSDD_SANITIZERS fuzzer,address,undefined)
include(${root}/cmake/Toolchain.cmake)

find_package(fmt REQUIRED)
find_package(TBB 2021 REQUIRED)
find_package(ZLIB REQUIRED)
find_path(LCSDD_UTFCPP_INCLUDE utf8.h PATH_SUFFIXES utf8cpp REQUIRED)

file(GLOB_RECURSE readers CONFIGURE_DEPENDS ${root}/io/read/*.cpp)
list(APPEND readers ${root}/io/read.cpp ${root}/io/write.cpp ${root}/mdd/support/machine.cpp
     ${root}/problems/common/solution.cpp main.cpp readers.cpp)
set(loaders io/diagram/consistency.cpp io/diagram/json_fields.cpp io/diagram/json_reader.cpp
            problems/common/diagram_graph.cpp problems/common/rules.cpp check/checker.cpp)
list(TRANSFORM loaders PREPEND ${root}/)
list(APPEND loaders loaders.cpp)

# Three units in all, as much of a unit's time goes to the libraries' headers.
add_executable(fuzz ${root}/io/results/result_reader.cpp ${loaders} ${readers})
set_target_properties(fuzz PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(${readers} PROPERTIES UNITY_GROUP readers)
set_source_files_properties(${loaders} PROPERTIES UNITY_GROUP loaders)
target_compile_definitions(fuzz PRIVATE ZLIB_CONST)
target_compile_options(fuzz PRIVATE -gline-tables-only)

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/lcsdd)
foreach(layer bounds io mdd problems search)
  file(CREATE_LINK ${root}/${layer} ${PROJECT_BINARY_DIR}/include/lcsdd/${layer} SYMBOLIC)
endforeach()
target_include_directories(fuzz PRIVATE ${PROJECT_BINARY_DIR}/include ${root})
target_include_directories(fuzz SYSTEM PRIVATE ${LCSDD_UTFCPP_INCLUDE})
target_link_libraries(fuzz PRIVATE fmt::fmt TBB::tbb ZLIB::ZLIB)
