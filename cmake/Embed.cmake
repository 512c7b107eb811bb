# lcsdd_embed_page(<target> <name> <page> <part>...) compiles an HTML file into the target, as
# `const std::string_view lcsdd::internal::<name>`.
#
# Each style sheet and script that the page links is put in the place of its link. They must be
# among the parts, whose changes rebuild the target. The build runs this file as a script.
if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(lcsdd_embed_page target name page)
    set(script ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    add_custom_command(
      OUTPUT ${output}
      COMMAND ${CMAKE_COMMAND} -DNAME=${name} -DPAGE=${CMAKE_CURRENT_SOURCE_DIR}/${page}
              -DOUTPUT=${output} -P ${script}
      DEPENDS ${script} ${page} ${ARGN}
      COMMENT "Embedding ${page}"
      VERBATIM)
    # The target may belong to another folder, from which the command above cannot be seen.
    add_library(lcsdd_${name} OBJECT ${output})
    target_compile_options(lcsdd_${name} PRIVATE -Wno-overlength-strings)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:lcsdd_${name}>)
  endfunction()
  return()
endif()

# Replaces each match of `link` in `html` by an element that holds the file which the match names.
function(inline_links link element)
  get_filename_component(folder ${PAGE} DIRECTORY)
  while(html MATCHES "${link}")
    set(match "${CMAKE_MATCH_0}")
    file(READ ${folder}/${CMAKE_MATCH_1} content)
    string(REPLACE "${match}" "<${element}>\n${content}</${element}>" html "${html}")
  endwhile()
  set(html "${html}" PARENT_SCOPE)
endfunction()

file(READ ${PAGE} html)
inline_links("<link rel=\"stylesheet\" href=\"([^\"]+)\">" style)
inline_links("<script src=\"([^\"]+)\"></script>" script)
file(
  WRITE ${OUTPUT}
  "#include <string_view>
using namespace std::string_view_literals;
namespace lcsdd::internal {
extern const std::string_view ${NAME} = R\"embedded(${html})embedded\"sv;
}
")
