lcsdd_add_layer(
  bounds
  kernels.cpp
  letter_counts.cpp
  minima.cpp
  occurrences.cpp
  pair_choice.cpp
  pair_lengths.cpp
  pair_table.cpp
  point_kernels.cpp
  screens.cpp)
target_link_libraries(
  lcsdd_bounds
  PUBLIC lcsdd_mdd Boost::headers
  PRIVATE hwy::hwy)
