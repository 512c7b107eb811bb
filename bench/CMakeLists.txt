find_package(benchmark REQUIRED)

add_executable(bench_kernels kernels.cpp)
target_link_libraries(bench_kernels PRIVATE lcsdd::lcsdd benchmark::benchmark_main)

add_executable(bench_textbook textbook.cpp textbook_astar.cpp textbook_beam.cpp)
target_link_libraries(bench_textbook PRIVATE lcsdd::lcsdd fmt::fmt)
set_target_properties(bench_textbook PROPERTIES UNITY_BUILD OFF)

# The plain versions are those that the tests compare the kernels with.
foreach(program bench_kernels bench_textbook)
  target_include_directories(${program} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
endforeach()
