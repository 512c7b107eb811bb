lcsdd_add_layer(bounds)
target_link_libraries(
  lcsdd_bounds
  PUBLIC lcsdd_mdd
  PRIVATE hwy::hwy)
# Highway includes a file of kernels several times.
file(GLOB kernels kernels/*.cpp)
set_property(SOURCE ${kernels} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
# These read tables at scattered places, which the compiler's own vectors make slower.
set_property(SOURCE kernels/letter_kernels.cpp kernels/limit_kernels.cpp PROPERTY COMPILE_OPTIONS
                                                                                -fno-tree-vectorize)
