lcsdd_add_python_test(shipping.docs test_docs)
foreach(way Documented FetchContent Pip)
  lcsdd_add_python_test(shipping.${way} test_installs.${way})
  # They build, so they start first.
  set_tests_properties(shipping.${way} PROPERTIES COST 100)
endforeach()
