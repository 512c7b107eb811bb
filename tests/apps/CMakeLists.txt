# The distribution's Python comes first, as it is the one that the scripts install.
find_program(LCSDD_PYTHON python3 HINTS /usr/bin REQUIRED)

foreach(name bound diagram diagram_files diagram_shrinking export generate input limits progress
             proofs scoreboard signals solve usage variants verify)
  add_test(
    NAME apps.${name}
    COMMAND ${LCSDD_PYTHON} -B -m unittest --verbose test_${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(apps.${name} PROPERTIES ENVIRONMENT LCSDD_PROGRAM=$<TARGET_FILE:lcsdd>
                                               TIMEOUT 600)
endforeach()
