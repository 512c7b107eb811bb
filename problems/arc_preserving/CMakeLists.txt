target_sources(lcsdd_problems PRIVATE model.cpp structures.cpp variant.cpp)
