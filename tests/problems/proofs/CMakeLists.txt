lcsdd_add_test(proofs_test cases_test.cpp tester.cpp)
target_link_libraries(proofs_test PRIVATE lcsdd_bounds)
