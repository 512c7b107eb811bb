foreach(name batch bound diagram diagram_files diagram_shrinking export generate input limits
             progress proofs scoreboard signals solve usage variants verify)
  lcsdd_add_python_test(apps.${name} test_${name})
endforeach()
