target_sources(lcsdd_problems PRIVATE relaxed.cpp root.cpp)
