# lcsdd_add_layer(<name> <source>...) makes the current folder the library lcsdd_<name>.
#
# Its headers are included as <lcsdd/<name>/...>, through a link in the build tree. Each layer has
# an include root of its own, so a file compiles only against the layers that its target links.
function(lcsdd_add_layer name)
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root}/lcsdd)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/lcsdd/${name} SYMBOLIC)

  add_library(lcsdd_${name} STATIC ${ARGN})
  target_include_directories(lcsdd_${name} PUBLIC $<BUILD_INTERFACE:${root}>)
  target_compile_features(lcsdd_${name} PUBLIC cxx_std_20)
endfunction()
