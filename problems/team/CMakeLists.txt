target_sources(lcsdd_problems PRIVATE agenda.cpp board.cpp checkpoint.cpp desk.cpp saver.cpp
                                      team.cpp worker.cpp)
