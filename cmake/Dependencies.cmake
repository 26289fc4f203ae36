# Finds each library as the target katlint::NAME, or names the package that is missing.
find_package(Threads REQUIRED)

function(katlint_dependency name)
  cmake_parse_arguments(FIND "" "HEADER;PACKAGE" "LIBRARY;HINTS" ${ARGN})
  find_path(${name}_INCLUDE ${FIND_HEADER} HINTS ${FIND_HINTS} PATH_SUFFIXES include)
  find_library(${name}_LIBRARY NAMES ${FIND_LIBRARY} HINTS ${FIND_HINTS} PATH_SUFFIXES lib lib64)
  if(NOT ${name}_INCLUDE OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "${name} was not found. On Debian: apt-get install ${FIND_PACKAGE}")
  endif()
  add_library(katlint::${name} UNKNOWN IMPORTED)
  set_target_properties(katlint::${name} PROPERTIES IMPORTED_LOCATION ${${name}_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE})
endfunction()

# The newest LLVM from 17 on that has libclang's headers, unless KATLINT_LLVM_ROOT names one.
set(KATLINT_LLVM_ROOT "" CACHE PATH "The folder that holds include/clang-c and lib/libclang.so")
file(GLOB llvm_headers /usr/lib/llvm-*/include/clang-c /usr/lib/llvm/*/include/clang-c
     /usr/lib64/llvm*/include/clang-c)
list(FILTER llvm_headers INCLUDE REGEX "llvm[-/]?(1[7-9]|[2-9][0-9])/")
list(SORT llvm_headers COMPARE NATURAL ORDER DESCENDING)
list(TRANSFORM llvm_headers REPLACE "/include/clang-c$" "" OUTPUT_VARIABLE llvm_roots)
katlint_dependency(libclang HEADER clang-c/Index.h LIBRARY clang PACKAGE libclang-19-dev
                   HINTS ${KATLINT_LLVM_ROOT} ${llvm_roots})
file(STRINGS ${libclang_INCLUDE}/clang-c/Index.h is_recent REGEX clang_getCursorBinaryOperatorKind)
if(NOT is_recent)
  set(too_old ${libclang_INCLUDE})
  unset(libclang_INCLUDE CACHE)
  unset(libclang_LIBRARY CACHE)
  message(FATAL_ERROR "The libclang in ${too_old} is older than 17. "
                      "On Debian: apt-get install libclang-19-dev")
endif()

# Clang's own headers, such as stddef.h, which libclang does not find for every target.
cmake_path(GET libclang_LIBRARY PARENT_PATH llvm_libraries)
file(GLOB stddef ${llvm_libraries}/clang/*/include/stddef.h
     ${llvm_libraries}/../lib/clang/*/include/stddef.h)
if(NOT stddef)
  message(FATAL_ERROR "Clang's headers were not found beside ${libclang_LIBRARY}. "
                      "On Debian: apt-get install libclang-common-19-dev")
endif()
list(SORT stddef COMPARE NATURAL)
list(GET stddef -1 stddef)
get_filename_component(KATLINT_CLANG_RESOURCE_DIRECTORY ${stddef}/../.. ABSOLUTE)

katlint_dependency(z3 HEADER z3.h LIBRARY z3 PACKAGE libz3-dev)
katlint_dependency(cjson HEADER cjson/cJSON.h LIBRARY cjson PACKAGE libcjson-dev)
# The static BuDDy comes first, because the shared one loads the C++ runtime.
katlint_dependency(buddy HEADER bdd.h LIBRARY libbdd.a bdd PACKAGE libbdd-dev)
set_target_properties(katlint::buddy PROPERTIES INTERFACE_LINK_LIBRARIES m)
