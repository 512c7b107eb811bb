lcsdd_add_layer(problems bound.cpp diagram.cpp run.cpp solve.cpp)
target_link_libraries(
  lcsdd_problems
  PUBLIC lcsdd_mdd
  PRIVATE lcsdd_search lcsdd_bounds fmt::fmt)

add_subdirectory(export)
add_subdirectory(io)
add_subdirectory(lcs)
add_subdirectory(page)
