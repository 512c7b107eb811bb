lcsdd_add_layer(mdd block_pool.cpp budget.cpp machine.cpp order.cpp)
target_link_libraries(lcsdd_mdd PUBLIC $<BUILD_INTERFACE:Boost::headers> TBB::tbb)
