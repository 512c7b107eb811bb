lcsdd_add_layer(search pace.cpp trail.cpp)
target_link_libraries(lcsdd_search PUBLIC lcsdd_mdd)
