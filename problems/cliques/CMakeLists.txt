target_sources(lcsdd_problems PRIVATE clique_method.cpp conflict_graph.cpp graph_export.cpp
                                      graph_formats.cpp reduction.cpp)
