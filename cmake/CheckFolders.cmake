# Fails if a source file includes a header of a folder that it may not use. Every build runs it.
#
# A folder may include its own headers and those of the folders that come before it in this list, so
# no two folders include each other. A folder of problems/ that is not listed counts as a variant,
# and no variant may include another. The layers' include roots are stricter still: see Layer.cmake.
cmake_minimum_required(VERSION 3.22)

set(order
    mdd/support
    mdd
    search
    search/clique
    search/lagrangian
    search/parallel
    bounds/kernels
    bounds
    problems/common
    problems/custom
    problems/conflict_graph
    problems/lcs/heuristics
    problems/lcs/ladder
    problems/lcs/leader
    problems/lcs
    problems/variants
    each_variant
    problems
    io/read
    io/read/formats
    io
    io/results
    io/diagram
    io/conflict_graph
    io/html
    apps/cli
    apps/batch
    apps/mpi
    apps/python
    apps)

function(place_of folder result)
  list(FIND order ${folder} place)
  if(place EQUAL -1 AND folder MATCHES "^problems/[^/]+$")
    list(FIND order each_variant place)
  elseif(place EQUAL -1)
    message(FATAL_ERROR "${folder} is missing from the list in cmake/CheckFolders.cmake")
  endif()
  set(${result} ${place} PARENT_SCOPE)
endfunction()

foreach(layer mdd search bounds problems io apps)
  file(GLOB_RECURSE files RELATIVE ${ROOT} ${ROOT}/${layer}/*.[ch]pp)
  foreach(file ${files})
    cmake_path(GET file PARENT_PATH folder)
    place_of(${folder} own)
    file(STRINGS ${ROOT}/${file} lines REGEX "^#include (<lcsdd/.*/|\".*/)")
    foreach(line ${lines})
      if(line MATCHES "<lcsdd/(.*)/")
        set(used ${CMAKE_MATCH_1})
      elseif(line MATCHES "\"(.*)/")
        cmake_path(SET used NORMALIZE ${folder}/${CMAKE_MATCH_1})
      endif()
      place_of(${used} other)
      if(NOT used STREQUAL folder AND other GREATER_EQUAL own)
        message(SEND_ERROR "${file} may not include a header of ${used}/")
      endif()
    endforeach()
  endforeach()
endforeach()
