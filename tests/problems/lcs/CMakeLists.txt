lcsdd_add_test(lcs_test diagrams_test.cpp ladder_test.cpp rung_test.cpp)
