# Language level, warnings, sanitizers and the compiler cache, for every target of the project.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# So that the libraries can go into shared ones, such as the Python module, at no cost in speed.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options($<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)

# An unoptimised engine is of no use to a project that has named no build type.
add_compile_options("$<$<CONFIG:>:-O3;-DNDEBUG>")

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
if(LCSDD_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()

if(LCSDD_SANITIZERS)
  add_compile_options(-fsanitize=${LCSDD_SANITIZERS} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  if(LCSDD_SANITIZERS MATCHES "address,undefined" AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # These halve the build's time. ASan itself sees a use of a null or wild pointer.
    add_compile_options(--param=asan-instrumentation-with-call-threshold=0
                        -fno-sanitize=alignment,null,object-size,pointer-overflow,vptr)
  endif()
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${LCSDD_SANITIZERS})
endif()

# Much of a file's time goes to the libraries' headers, so by default several files of a
# target are built as one. Their private names must therefore differ.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24)

# lcsdd_build_quickly(<target>) is for code whose own speed does not matter.
function(lcsdd_build_quickly target)
  if(LCSDD_SANITIZERS)
    # At this level GCC takes a new std::stop_source for uninitialised.
    target_compile_options(${target} PRIVATE -Og $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  else()
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

find_program(LCSDD_CCACHE ccache)
if(LCSDD_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${LCSDD_CCACHE})
endif()
