target_sources(
  lcsdd_problems
  PRIVATE estimates.cpp
          ladder.cpp
          letter_expander.cpp
          pilot.cpp
          projection.cpp
          reach_cache.cpp
          relaxed.cpp
          root.cpp
          rung.cpp
          subset_search.cpp)
