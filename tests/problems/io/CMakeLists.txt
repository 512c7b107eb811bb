lcsdd_add_test(io_test generate_test.cpp read_test.cpp refusal_test.cpp public_instances_test.cpp
               result_json_test.cpp round_trip_test.cpp variants_test.cpp)
target_link_libraries(io_test PRIVATE rapidcheck)
