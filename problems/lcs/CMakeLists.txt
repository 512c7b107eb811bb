target_sources(
  lcsdd_problems
  PRIVATE beam_run.cpp
          climber.cpp
          estimates.cpp
          heuristics.cpp
          ladder.cpp
          letter_expander.cpp
          pilot.cpp
          projection.cpp
          race.cpp
          reach_cache.cpp
          relaxed.cpp
          root.cpp
          rung.cpp
          solver.cpp
          subset_search.cpp)
