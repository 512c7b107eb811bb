# find_package(lcsdd) reads this file, and gets the target lcsdd::lcsdd.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(hwy 1.0)
find_dependency(Iconv)
find_dependency(TBB 2021)
find_dependency(Threads)
find_dependency(ZLIB)
include(${CMAKE_CURRENT_LIST_DIR}/lcsdd-targets.cmake)
