lcsdd_add_test(bound_test bound_test.cpp)

add_subdirectory(io)
add_subdirectory(lcs)
