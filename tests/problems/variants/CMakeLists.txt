lcsdd_add_test(variants_test cases_test.cpp diagrams_test.cpp models_test.cpp distributed_test.cpp
               tester.cpp)
