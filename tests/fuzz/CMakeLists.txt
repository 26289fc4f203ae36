# Each NAME_fuzzer.c is a libFuzzer target. Every build compiles them, so that they cannot rot, but
# only one with KATLINT_FUZZ links them.
file(GLOB fuzzers CONFIGURE_DEPENDS *_fuzzer.c)
foreach(source ${fuzzers})
  cmake_path(GET source STEM name)
  if(KATLINT_FUZZ)
    add_executable(${name} ${source})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${source})
  endif()
  target_link_libraries(${name} PRIVATE katlint_cli)
endforeach()
target_sources(annotation_fuzzer PRIVATE ../unit/annotations/world.c)
