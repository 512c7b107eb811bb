foreach(name batch bound certificates diagram diagram_files diagram_shrinking export generate input
             limits progress proofs scoreboard signals solve surroundings usage variants verify)
  lcsdd_add_python_test(apps.${name} test_${name})
endforeach()
lcsdd_add_python_test(apps.checkpoints test_checkpoints.Files)
lcsdd_add_python_test(apps.initial test_checkpoints.Initial)

# Their proofs would take minutes under the sanitizers, which see the same code in DistributedTester.
if(NOT LCSDD_SANITIZERS)
  lcsdd_add_python_test(apps.resumed_proofs test_checkpoints.Proofs)
  # The sanitizers allow no other library to be preloaded.
  add_library(faults MODULE faults.cpp)
  target_link_libraries(faults PRIVATE ${CMAKE_DL_LIBS})
  if(TARGET lcsdd-mpi)
    lcsdd_add_python_test(apps.mpi test_mpi)
  endif()
endif()
