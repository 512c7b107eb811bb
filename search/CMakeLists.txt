lcsdd_add_layer(search)
target_link_libraries(
  lcsdd_search
  PUBLIC lcsdd_mdd
  PRIVATE fmt::fmt ZLIB::ZLIB)
