find_package(Threads REQUIRED)

lcsdd_add_layer(mdd)
target_link_libraries(
  lcsdd_mdd
  PUBLIC $<BUILD_INTERFACE:Boost::headers> TBB::tbb
  PRIVATE hwy::hwy Threads::Threads)
# Highway includes a file of kernels several times, and GCC warns of the Pareto filter's private
# types if its file is included.
set_property(SOURCE pareto_filter.cpp point_kernels.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
