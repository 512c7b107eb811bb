lcsdd_add_test(variants_test cases_test.cpp diagrams_test.cpp models_test.cpp team_test.cpp
               tester.cpp)
target_link_libraries(variants_test PRIVATE lcsdd_bounds)
