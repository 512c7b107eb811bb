lcsdd_add_test(search_test beam_test.cpp chains_test.cpp exact_test.cpp portfolio_test.cpp)
