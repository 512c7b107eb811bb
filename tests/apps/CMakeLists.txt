foreach(name batch bound checkpoints diagram diagram_files diagram_shrinking export generate input limits
             progress proofs scoreboard signals solve usage variants verify)
  lcsdd_add_python_test(apps.${name} test_${name})
endforeach()
if(TARGET lcsdd-mpi)
  lcsdd_add_python_test(apps.mpi test_mpi)
endif()
