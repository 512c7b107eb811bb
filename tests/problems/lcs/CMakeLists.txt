lcsdd_add_test(lcs_test certificate_test.cpp diagrams_test.cpp ladder_test.cpp leader_test.cpp
               related_test.cpp rung_test.cpp)
target_link_libraries(lcs_test PRIVATE hwy::hwy ZLIB::ZLIB)
