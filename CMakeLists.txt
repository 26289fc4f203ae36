cmake_minimum_required(VERSION 3.20)
project(katlint VERSION 0.1.0 DESCRIPTION "A contract checker for C that runs like a linter"
        LANGUAGES C)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(KATLINT_TESTS "Build the tests, as far as Check and Python are installed" ${is_top_level})
option(KATLINT_INSTALL "Provide the install and package targets" ${is_top_level})
option(KATLINT_STRICT "Make warnings errors, and require all that the tests need" OFF)
option(KATLINT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(KATLINT_FUZZ "Build the libFuzzer targets, with the sanitizers; needs clang" OFF)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Rooms.cmake)
include(cmake/LazyLibraries.cmake)
include(cmake/KatlintCheck.cmake)

# Each room may use only the rooms above it.
katlint_room(support USES Threads::Threads)
katlint_room(kat USES katlint_support CALLS buddy)
katlint_room(program USES katlint_support)
katlint_room(annotations USES katlint_program)
katlint_room(frontend USES katlint_annotations CALLS libclang)
katlint_room(verify USES katlint_program katlint_kat CALLS z3)
katlint_room(report USES katlint_verify CALLS cjson EMBEDS page.css page.js)
katlint_room(cli USES katlint_report katlint_frontend ${CMAKE_DL_LIBS})

set_property(SOURCE ${katlint_frontend_sources} APPEND PROPERTY COMPILE_DEFINITIONS
             KATLINT_CLANG_RESOURCE_DIRECTORY="${KATLINT_CLANG_RESOURCE_DIRECTORY}")
set_property(SOURCE ${katlint_report_sources} ${katlint_cli_sources} APPEND PROPERTY
             COMPILE_DEFINITIONS KATLINT_VERSION="${PROJECT_VERSION}"
                                 KATLINT_DESCRIPTION="${PROJECT_DESCRIPTION}")

add_executable(katlint cli/main.c)
add_executable(katlint::katlint ALIAS katlint)
target_link_libraries(katlint PRIVATE katlint_cli)
target_link_options(katlint PRIVATE LINKER:--build-id) # the cache knows a build by it
katlint_link_lazily(katlint)
# The generator expression keeps multi-configuration generators from adding a folder.
set_target_properties(katlint PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>"
                                         KATLINT_PATH "${PROJECT_BINARY_DIR}/katlint")

if(KATLINT_INSTALL)
  include(cmake/Install.cmake)
endif()
if(KATLINT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
