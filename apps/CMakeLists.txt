find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(Threads REQUIRED)

# What the fronts share.
file(GLOB sources CONFIGURE_DEPENDS batch/*.cpp cli/*.cpp)
add_library(lcsdd_commands STATIC ${sources})
target_link_libraries(
  lcsdd_commands
  PUBLIC lcsdd::lcsdd fmt::fmt Threads::Threads
  PRIVATE lcsdd_checker CLI11::CLI11 nlohmann_json::nlohmann_json)
lcsdd_build_quickly(lcsdd_commands)
set_target_properties(lcsdd_commands PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
set_property(SOURCE cli/command_line.cpp PROPERTY COMPILE_DEFINITIONS
                                              LCSDD_VERSION="${PROJECT_VERSION}")

if(LCSDD_BUILD_PROGRAM)
  add_executable(lcsdd main.cpp)
  target_link_libraries(lcsdd PRIVATE lcsdd_commands)
  lcsdd_build_quickly(lcsdd)
  set_target_properties(lcsdd PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
if(LCSDD_BUILD_PROGRAM AND LCSDD_INSTALL AND NOT CMAKE_CROSSCOMPILING)
  # The program writes both from its own options. So whoever has built it can install.
  add_custom_command(
    TARGET lcsdd
    POST_BUILD
    COMMAND lcsdd --internal-man-page > lcsdd.1
    COMMAND lcsdd --internal-completion > lcsdd.bash
    BYPRODUCTS ${PROJECT_BINARY_DIR}/lcsdd.1 ${PROJECT_BINARY_DIR}/lcsdd.bash
    WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
if(LCSDD_BUILD_PROGRAM AND LCSDD_BUILD_MPI)
  set(MPI_CXX_SKIP_MPICXX ON CACHE BOOL "Leave out MPI's old C++ bindings")
  find_package(MPI COMPONENTS CXX)
  if(MPI_FOUND)
    add_subdirectory(mpi)
  endif()
endif()
if(LCSDD_BUILD_PYTHON)
  add_subdirectory(python)
endif()
