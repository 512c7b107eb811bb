lcsdd_add_test(bounds_test guides_test.cpp kernels_test.cpp leader_kernels_test.cpp letters_test.cpp
               limits_test.cpp rests_test.cpp two_strings_test.cpp)
target_link_libraries(bounds_test PRIVATE hwy::hwy)
