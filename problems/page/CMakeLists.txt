include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

target_sources(lcsdd_problems PRIVATE page.cpp page_writer.cpp)

foreach(page diagram report)
  file(GLOB parts CONFIGURE_DEPENDS common/* ${page}/*)
  lcsdd_embed_page(lcsdd_problems ${page}_html ${page}/page.html ${parts})
endforeach()
