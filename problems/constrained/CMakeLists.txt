target_sources(lcsdd_problems PRIVATE model.cpp pattern_table.cpp)
