# These tests spend their time in the browser, which the sanitizers do not see.
if(LCSDD_SANITIZERS)
  return()
endif()

set(modules ${PROJECT_SOURCE_DIR}/tests/apps:${PROJECT_SOURCE_DIR}/bench)
foreach(name diagram report)
  add_test(
    NAME page.${name}
    COMMAND ${LCSDD_PYTHON} -B -m unittest --verbose test_${name}_page
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(
    page.${name} PROPERTIES ENVIRONMENT "LCSDD_PROGRAM=$<TARGET_FILE:lcsdd>;PYTHONPATH=${modules}"
                            TIMEOUT 600)
endforeach()
