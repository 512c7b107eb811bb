lcsdd_add_layer(
  bounds
  alignment.cpp
  chances.cpp
  guide_kernels.cpp
  kernels.cpp
  letter_counts.cpp
  minima.cpp
  occurrences.cpp
  pair_choice.cpp
  pair_lengths.cpp
  pair_table.cpp
  point_kernels.cpp
  rest_kernels.cpp
  rest_tables.cpp
  scores.cpp
  screens.cpp
  suffix_chances.cpp
  two_strings.cpp)
target_link_libraries(
  lcsdd_bounds
  PUBLIC lcsdd_mdd Boost::headers
  PRIVATE hwy::hwy)
