lcsdd_add_layer(bounds ../mdd/machine.cpp)
target_link_libraries(lcsdd_bounds PUBLIC lcsdd_mdd)
