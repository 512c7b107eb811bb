lcsdd_add_test(proofs_test cases_test.cpp tester.cpp)
