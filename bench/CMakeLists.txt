find_package(benchmark REQUIRED)

add_executable(bench_kernels kernels.cpp)
target_link_libraries(bench_kernels PRIVATE lcsdd_problems lcsdd_bounds benchmark::benchmark_main)

add_executable(bench_astar astar.cpp textbook_astar.cpp)
target_link_libraries(bench_astar PRIVATE lcsdd_problems fmt::fmt)

# The plain versions are those that the tests compare the kernels with.
foreach(program bench_kernels bench_astar)
  target_include_directories(${program} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
endforeach()
