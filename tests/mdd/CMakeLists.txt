lcsdd_add_test(mdd_test compilers_test.cpp machine_test.cpp points_test.cpp storage_test.cpp)
target_link_libraries(mdd_test PRIVATE hwy::hwy)
