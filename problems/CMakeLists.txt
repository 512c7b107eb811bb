lcsdd_add_layer(problems bound.cpp diagram.cpp engines.cpp recording.cpp rules.cpp run.cpp solve.cpp)
target_link_libraries(
  lcsdd_problems
  PUBLIC lcsdd_mdd
  PRIVATE lcsdd_search lcsdd_bounds fmt::fmt)

add_subdirectory(lcs)
add_subdirectory(variants)
add_subdirectory(arc_preserving)
add_subdirectory(constrained)
add_subdirectory(palindromic)
add_subdirectory(repetition_free)
add_subdirectory(square)
add_subdirectory(cliques)
add_subdirectory(custom)
add_subdirectory(team)

add_subdirectory(export)
add_subdirectory(io)
add_subdirectory(page)
