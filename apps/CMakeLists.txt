find_package(CLI11 2.1 REQUIRED)
find_package(Threads REQUIRED)

add_executable(
  lcsdd
  command_line.cpp
  commands.cpp
  console.cpp
  diagram_command.cpp
  diagram_file.cpp
  diagram_summary.cpp
  export_command.cpp
  file_buffer.cpp
  graphviz.cpp
  input_rows.cpp
  interrupts.cpp
  main.cpp
  output_file.cpp
  progress.cpp
  summary.cpp
  summary_rows.cpp
  values.cpp)
target_link_libraries(lcsdd PRIVATE lcsdd_problems Boost::headers CLI11::CLI11 fmt::fmt
                                    Threads::Threads)
lcsdd_build_quickly(lcsdd)
set_target_properties(lcsdd PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_property(SOURCE command_line.cpp PROPERTY COMPILE_DEFINITIONS
                                              LCSDD_VERSION="${PROJECT_VERSION}")
