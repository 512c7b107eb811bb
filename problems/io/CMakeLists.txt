find_package(nlohmann_json 3.10 REQUIRED)
find_package(Iconv REQUIRED)
find_package(ZLIB REQUIRED)
# The name of utfcpp's CMake target differs between its versions, so the header is found directly.
find_path(LCSDD_UTFCPP_INCLUDE utf8.h PATH_SUFFIXES utf8cpp REQUIRED)

# Reading and writing instances. A target of its own, so that a unity build makes it one unit.
add_library(
  lcsdd_io OBJECT
  allowance.cpp
  alphabet.cpp
  collector.cpp
  encoding.cpp
  formats/alignments.cpp
  formats/benchmark.cpp
  formats/block_alignment.cpp
  formats/brackets.cpp
  formats/detect.cpp
  formats/dot_bracket.cpp
  formats/fasta.cpp
  formats/fastq.cpp
  formats/lines.cpp
  formats/pair_lists.cpp
  formats/plain_text.cpp
  formats/residues.cpp
  formats/table.cpp
  formats/table_layout.cpp
  formats/table_rows.cpp
  generate.cpp
  gzip.cpp
  instance_warnings.cpp
  line_warnings.cpp
  load.cpp
  read.cpp
  selection.cpp
  speller.cpp
  text.cpp
  unicode.cpp
  words.cpp
  write.cpp)
set_target_properties(lcsdd_io PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(lcsdd_io
                           PRIVATE $<TARGET_PROPERTY:lcsdd_problems,INTERFACE_INCLUDE_DIRECTORIES>)
target_include_directories(lcsdd_io SYSTEM PRIVATE ${LCSDD_UTFCPP_INCLUDE})
target_link_libraries(lcsdd_io PRIVATE fmt::fmt Iconv::Iconv ZLIB::ZLIB)

target_sources(lcsdd_problems PRIVATE $<TARGET_OBJECTS:lcsdd_io> result_json.cpp result_reader.cpp
                                      solution.cpp strings.cpp ../verify.cpp)
target_link_libraries(lcsdd_problems PRIVATE Iconv::Iconv ZLIB::ZLIB
                                             $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
set_property(
  SOURCE result_json.cpp TARGET_DIRECTORY lcsdd_problems
  PROPERTY COMPILE_DEFINITIONS LCSDD_VERSION="${PROJECT_VERSION}")
