target_sources(lcsdd_problems PRIVATE cut_boxes.cpp cut_search.cpp halves.cpp model.cpp variant.cpp)
