add_executable(lcsdd-mpi batch_ranks.cpp main.cpp mpi_transport.cpp)
target_link_libraries(lcsdd-mpi PRIVATE lcsdd_commands MPI::MPI_CXX)
lcsdd_build_quickly(lcsdd-mpi)
set_target_properties(lcsdd-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
