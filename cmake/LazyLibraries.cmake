# Loading libclang and Z3 takes tens of milliseconds, which `katlint kat` and `katlint --help` should
# not pay. So the executable is not linked with them, or with cJSON. It gets a jump table for each,
# with an entry for every function that its room calls, and cli/libraries.c fills that with dlopen.
# Other programs, such as the unit tests, and other processors link the libraries as usual.

set(lazy_prefix_libclang clang_)
set(lazy_prefix_z3 Z3_)
set(lazy_prefix_cjson cJSON_)

# The file that the dynamic loader would open for a dependency: its folder, and its soname.
function(katlint_runtime_path dependency result)
  file(REAL_PATH ${${dependency}_LIBRARY} file)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${file} OUTPUT_VARIABLE headers ERROR_QUIET)
  if(headers MATCHES "SONAME +([^ \n]+)")
    cmake_path(REPLACE_FILENAME file ${CMAKE_MATCH_1})
  endif()
  set(${result} ${file} PARENT_SCOPE)
endfunction()

function(katlint_room_calls room dependency)
  if(NOT lazy_prefix_${dependency} OR NOT ${dependency}_LIBRARY MATCHES "\\.so"
     OR NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|aarch64)$" OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
    target_link_libraries(${room} PUBLIC katlint::${dependency})
    return()
  endif()
  target_include_directories(${room} SYSTEM PUBLIC ${${dependency}_INCLUDE})
  target_link_libraries(
    ${room} INTERFACE $<$<NOT:$<BOOL:$<TARGET_PROPERTY:LINKS_LAZILY>>>:${${dependency}_LIBRARY}>)

  katlint_runtime_path(${dependency} path)
  set(table ${PROJECT_BINARY_DIR}/generated/jump_table_${dependency}.c)
  set(script ${PROJECT_SOURCE_DIR}/cmake/JumpTable.cmake)
  add_custom_command(
    OUTPUT ${table} DEPENDS ${room} ${script} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DARCHIVE=$<TARGET_FILE:${room}> -DNAME=${dependency}
            -DPREFIX=${lazy_prefix_${dependency}} -DLIBRARY=${path} -DOUTPUT=${table} -P ${script})
  set_property(GLOBAL APPEND PROPERTY KATLINT_JUMP_TABLES ${table})
endfunction()

function(katlint_link_lazily executable)
  get_property(tables GLOBAL PROPERTY KATLINT_JUMP_TABLES)
  target_sources(${executable} PRIVATE ${tables})
  set_source_files_properties(${tables} PROPERTIES COMPILE_OPTIONS -fno-lto)
  set_target_properties(${executable} PROPERTIES LINKS_LAZILY ON)
endfunction()
