lcsdd_add_test(mdd_test compilers_test.cpp storage_test.cpp)
