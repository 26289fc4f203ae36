# How katlint's own code is compiled. Nothing here reaches a project that includes katlint.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ${is_top_level})
if(is_top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
elseif(NOT is_top_level)
  # A project that includes katlint wants it fast, whatever its own build type.
  add_compile_options(-O2)
endif()

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra)
if(KATLINT_STRICT)
  add_compile_options(-Werror)
endif()

if(KATLINT_SANITIZE OR KATLINT_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -O1 -g1 -UNDEBUG)
  add_link_options(-fsanitize=address,undefined)
endif()
if(KATLINT_FUZZ)
  if(NOT CMAKE_C_COMPILER_ID STREQUAL "Clang")
    message(FATAL_ERROR "KATLINT_FUZZ needs clang: pass -DCMAKE_C_COMPILER=clang-19")
  endif()
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
