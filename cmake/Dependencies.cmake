# Finds each library as the target katlint::NAME, or names the package that is missing.
function(katlint_dependency name)
  cmake_parse_arguments(FIND "" "HEADER;PACKAGE" "LIBRARY;HINTS" ${ARGN})
  find_path(${name}_INCLUDE ${FIND_HEADER} HINTS ${FIND_HINTS} PATH_SUFFIXES include)
  find_library(${name}_LIBRARY NAMES ${FIND_LIBRARY} HINTS ${FIND_HINTS} PATH_SUFFIXES lib)
  if(NOT ${name}_INCLUDE OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "${name} was not found. On Debian: apt-get install ${FIND_PACKAGE}")
  endif()
  add_library(katlint::${name} UNKNOWN IMPORTED)
  set_target_properties(katlint::${name} PROPERTIES IMPORTED_LOCATION ${${name}_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE})
endfunction()

katlint_dependency(libclang HEADER clang-c/Index.h LIBRARY clang PACKAGE libclang-19-dev
                   HINTS /usr/lib/llvm-19)
katlint_dependency(z3 HEADER z3.h LIBRARY z3 PACKAGE libz3-dev)
katlint_dependency(buddy HEADER bdd.h LIBRARY bdd PACKAGE libbdd-dev)
katlint_dependency(cjson HEADER cjson/cJSON.h LIBRARY cjson PACKAGE libcjson-dev)
