# Read by cpack: makes the package depend on those that own CPACK_KATLINT_NEEDED_FILES.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()
foreach(file ${CPACK_KATLINT_NEEDED_FILES})
  execute_process(COMMAND dpkg-query --search ${file} OUTPUT_VARIABLE owner
                  COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "^[^:,]+" package "${owner}")
  execute_process(COMMAND dpkg-query --show "--showformat=\${Version}\n" ${package}
                  OUTPUT_VARIABLE version COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "^[0-9:.]+" version "${version}")
  list(APPEND packages "${package} (>= ${version})")
endforeach()
list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
