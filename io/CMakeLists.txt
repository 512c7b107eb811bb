include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

find_package(nlohmann_json 3.10 REQUIRED)
find_package(Iconv REQUIRED)
# The name of utfcpp's CMake target differs between its versions, so the header is found directly.
find_path(LCSDD_UTFCPP_INCLUDE utf8.h PATH_SUFFIXES utf8cpp REQUIRED)

lcsdd_add_layer(io)
target_include_directories(lcsdd_io SYSTEM PRIVATE ${LCSDD_UTFCPP_INCLUDE})
target_compile_definitions(lcsdd_io PRIVATE ZLIB_CONST LCSDD_VERSION="${PROJECT_VERSION}")
target_link_libraries(
  lcsdd_io
  PUBLIC lcsdd_problems
  PRIVATE fmt::fmt Iconv::Iconv ZLIB::ZLIB
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
lcsdd_own_unit(writers conflict_graph/*.cpp diagram/*.cpp html/*.cpp)
lcsdd_own_unit(results results/*.cpp)

foreach(page diagram report)
  file(GLOB parts CONFIGURE_DEPENDS html/common/* html/${page}/*)
  lcsdd_embed_page(lcsdd_io ${page}_html html/${page}/page.html ${parts})
endforeach()
