find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.9 CONFIG REQUIRED)

pybind11_add_module(lcsdd_python NO_EXTRAS module.cpp)
target_link_libraries(lcsdd_python PRIVATE lcsdd_commands)
target_link_options(lcsdd_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
target_compile_definitions(lcsdd_python PRIVATE LCSDD_VERSION="${PROJECT_VERSION}")
lcsdd_build_quickly(lcsdd_python)

# With links to the Python files beside the module, the build's folder python/ is a whole package.
set(package ${PROJECT_BINARY_DIR}/python/lcsdd)
set_target_properties(lcsdd_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS lcsdd/*.py lcsdd/*.pyi lcsdd/py.typed)
foreach(source ${sources})
  get_filename_component(name ${source} NAME)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()
