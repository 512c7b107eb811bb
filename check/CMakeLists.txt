# The checker of certificates. It may use no other folder of the project.
add_library(lcsdd_checker STATIC checker.cpp)
target_include_directories(lcsdd_checker INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(lcsdd_checker PRIVATE ZLIB::ZLIB)

if(LCSDD_BUILD_PROGRAM)
  add_executable(lcsdd-check main.cpp)
  target_link_libraries(lcsdd-check PRIVATE lcsdd_checker)
  set_target_properties(lcsdd-check PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
