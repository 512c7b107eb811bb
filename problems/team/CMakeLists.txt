target_sources(lcsdd_problems PRIVATE agenda.cpp board.cpp checkpoint.cpp desk.cpp team.cpp
                                      worker.cpp)
