target_sources(lcsdd_problems PRIVATE model.cpp variant.cpp watching.cpp)
