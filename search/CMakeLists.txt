lcsdd_add_layer(
  search
  optima.cpp
  pace.cpp
  path_tree.cpp
  steps.cpp
  trail.cpp
  chains/chain_search.cpp
  chains/chain_tree.cpp
  chains/link_set.cpp
  chains/polisher.cpp
  chains/pricer.cpp
  chains/repair.cpp
  chains/splits.cpp
  cliques/clique_walk.cpp
  cliques/exact_cliques.cpp)
target_link_libraries(lcsdd_search PUBLIC lcsdd_mdd)
