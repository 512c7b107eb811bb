target_sources(lcsdd_problems PRIVATE check.cpp diagram.cpp search.cpp writers.cpp)
