lcsdd_add_layer(bounds)
target_link_libraries(
  lcsdd_bounds
  PUBLIC lcsdd_mdd
  PRIVATE hwy::hwy)
# Highway includes a file of kernels several times.
file(GLOB kernels kernels/*.cpp)
set_property(SOURCE ${kernels} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
