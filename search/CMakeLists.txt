lcsdd_add_layer(search optima.cpp pace.cpp path_tree.cpp steps.cpp trail.cpp)
target_link_libraries(lcsdd_search PUBLIC lcsdd_mdd)
