# lcsdd_add_layer(<name>) makes the current folder and its subfolders the library lcsdd_<name>.
#
# Its headers are included as <lcsdd/<name>/...>, through a link in the build tree. Each layer has
# an include root of its own, so a file compiles only against the layers that its target links.
#
# A unity build makes one unit of the layer's files, but for those that lcsdd_own_unit names.
function(lcsdd_add_layer name)
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root}/lcsdd)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/lcsdd/${name} SYMBOLIC)

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(lcsdd_${name} STATIC ${sources})
  target_include_directories(lcsdd_${name} PUBLIC $<BUILD_INTERFACE:${root}>)
  target_compile_features(lcsdd_${name} PUBLIC cxx_std_20)
  set_target_properties(lcsdd_${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  set_property(SOURCE ${sources} PROPERTY UNITY_GROUP main)
endfunction()

# lcsdd_own_unit(<unit> <pattern>...) builds the files that match, in subfolders too, as one unit.
function(lcsdd_own_unit unit)
  file(GLOB_RECURSE sources ${ARGN})
  set_property(SOURCE ${sources} PROPERTY UNITY_GROUP ${unit})
endfunction()
