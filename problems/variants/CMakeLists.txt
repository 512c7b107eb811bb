target_sources(
  lcsdd_problems
  PRIVATE automatic.cpp
          beams.cpp
          compilers.cpp
          context.cpp
          entry.cpp
          estimates.cpp
          exact_search.cpp
          guides.cpp
          matches.cpp
          model.cpp
          plain_bounds.cpp
          proofs.cpp
          variant.cpp)
