cmake_minimum_required(VERSION 3.20)
project(katlint VERSION 0.1.0 DESCRIPTION "A contract checker for C that runs like a linter"
        LANGUAGES C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Rooms.cmake)

# Each room may use only the rooms above it.
katlint_room(support)
katlint_room(kat USES katlint_support katlint::buddy)
katlint_room(program USES katlint_support)
katlint_room(annotations USES katlint_program)
katlint_room(frontend USES katlint_annotations katlint::libclang)
katlint_room(verify USES katlint_program katlint_kat katlint::z3)
katlint_room(report USES katlint_verify katlint::cjson)
katlint_room(cli USES katlint_report katlint_frontend)

if(EXISTS ${PROJECT_SOURCE_DIR}/cli/main.c)
  add_executable(katlint cli/main.c)
  target_link_libraries(katlint PRIVATE katlint_cli)
endif()

enable_testing()
add_subdirectory(tests)
