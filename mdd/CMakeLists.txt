lcsdd_add_layer(mdd machine.cpp)
target_link_libraries(lcsdd_mdd PUBLIC Boost::headers TBB::tbb)
