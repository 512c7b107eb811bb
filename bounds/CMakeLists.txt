lcsdd_add_layer(
  bounds
  alignment.cpp
  chances.cpp
  guide_kernels.cpp
  kernels.cpp
  letter_counts.cpp
  letter_index.cpp
  minima.cpp
  occurrences.cpp
  pair_choice.cpp
  pair_lengths.cpp
  pair_table.cpp
  pair_tables.cpp
  point_kernels.cpp
  rest_kernels.cpp
  rest_tables.cpp
  scores.cpp
  screens.cpp
  suffix_chances.cpp
  two_strings.cpp)
target_link_libraries(
  lcsdd_bounds
  PUBLIC lcsdd_mdd
  PRIVATE hwy::hwy)
# Highway includes the kernels' files several times, and GCC warns of the private types in minima.cpp
# if that is included.
set_property(SOURCE guide_kernels.cpp kernels.cpp minima.cpp point_kernels.cpp rest_kernels.cpp
             PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
