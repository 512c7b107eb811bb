lcsdd_add_test(problems_test bound_test.cpp custom_test.cpp engines_test.cpp solve_test.cpp
               strings_test.cpp)

add_subdirectory(lcs)
add_subdirectory(proofs)
add_subdirectory(variants)
