find_package(nlohmann_json 3.10 REQUIRED)
# The name of utfcpp's CMake target differs between its versions, so the header is found directly.
find_path(LCSDD_UTFCPP_INCLUDE utf8.h PATH_SUFFIXES utf8cpp REQUIRED)

target_sources(
  lcsdd_problems
  PRIVATE allowance.cpp
          alphabet.cpp
          benchmark_format.cpp
          brackets.cpp
          collector.cpp
          detect.cpp
          dot_bracket_format.cpp
          fasta_format.cpp
          generate.cpp
          lines_format.cpp
          load.cpp
          pair_list_format.cpp
          plain_text.cpp
          read.cpp
          residues.cpp
          result_json.cpp
          selection.cpp
          solution.cpp
          speller.cpp
          text.cpp
          unicode.cpp
          warnings.cpp
          words.cpp
          write.cpp
          ../verify.cpp)
target_include_directories(lcsdd_problems SYSTEM PRIVATE ${LCSDD_UTFCPP_INCLUDE})
target_link_libraries(lcsdd_problems PRIVATE nlohmann_json::nlohmann_json)
set_property(
  SOURCE result_json.cpp TARGET_DIRECTORY lcsdd_problems
  PROPERTY COMPILE_DEFINITIONS LCSDD_VERSION="${PROJECT_VERSION}")
