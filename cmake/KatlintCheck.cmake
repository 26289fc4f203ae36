# katlint_check(TARGET [BASELINE FILE] [OPTIONS options...])
#
# Checks each C source of TARGET just before it is compiled, and fails the build on a finding.
# katlint runs as the compiler's launcher, so it sees the very flags that the compiler gets, and the
# build system's own dependencies decide when a source is checked again.
function(katlint_check target)
  cmake_parse_arguments(PARSE_ARGV 1 CHECK "" "BASELINE" "OPTIONS")
  if(CHECK_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "katlint_check: unexpected arguments: ${CHECK_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT CMAKE_GENERATOR MATCHES "Ninja|Makefiles")
    message(FATAL_ERROR "katlint_check needs a Ninja or a Makefile generator")
  endif()

  get_target_property(katlint katlint::katlint KATLINT_PATH)
  if(katlint)
    add_dependencies(${target} katlint::katlint)
  else()
    get_target_property(katlint katlint::katlint LOCATION)
  endif()

  set(command ${katlint} --quiet ${CHECK_OPTIONS})
  set(baseline_hash "")
  if(CHECK_BASELINE)
    cmake_path(ABSOLUTE_PATH CHECK_BASELINE BASE_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    list(APPEND command --baseline ${CHECK_BASELINE})
    file(SHA1 ${CHECK_BASELINE} baseline_hash)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${CHECK_BASELINE})
  endif()
  get_property(launcher TARGET ${target} PROPERTY C_COMPILER_LAUNCHER)
  set_property(TARGET ${target} PROPERTY C_COMPILER_LAUNCHER ${command} --launch -- ${launcher})

  # A changed definition makes every generator compile again, which a changed launcher does not.
  string(SHA1 settings "${command} ${baseline_hash}")
  string(SUBSTRING ${settings} 0 8 settings)
  target_compile_definitions(${target} PRIVATE
                             $<$<COMPILE_LANGUAGE:C>:KATLINT_SETTINGS=0x${settings}>)
endfunction()
