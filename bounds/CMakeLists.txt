lcsdd_add_layer(
  bounds
  kernels.cpp
  letter_counts.cpp
  pair_choice.cpp
  pair_lengths.cpp
  pair_table.cpp)
target_link_libraries(
  lcsdd_bounds
  PUBLIC lcsdd_mdd
  PRIVATE hwy::hwy)
