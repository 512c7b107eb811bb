lcsdd_add_test(lcs_test diagrams_test.cpp ladder_test.cpp leader_test.cpp related_test.cpp rung_test.cpp)
target_link_libraries(lcs_test PRIVATE hwy::hwy)
