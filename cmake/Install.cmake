# `cmake --install`, and the Debian package that `cpack` makes.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The KAT library for other programs is one object, with what it needs of support/. All names but
# kat_* are made local, so that they cannot clash with the user's.
set(kat_object ${PROJECT_BINARY_DIR}/generated/kat.o)
add_custom_command(
  OUTPUT ${kat_object} DEPENDS katlint_kat katlint_support VERBATIM
  COMMAND ${CMAKE_LINKER} -r -o ${kat_object} --whole-archive $<TARGET_FILE:katlint_kat>
          --no-whole-archive $<TARGET_FILE:katlint_support>
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=kat_* ${kat_object})
add_library(kat STATIC ${kat_object})
set_target_properties(kat PROPERTIES LINKER_LANGUAGE C)
add_dependencies(katlint kat) # so that building the executable is enough to install
target_include_directories(kat INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(kat INTERFACE bdd m)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/katlint)
set(version_file ${PROJECT_BINARY_DIR}/generated/katlintConfigVersion.cmake)
write_basic_package_version_file(${version_file} COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)
install(TARGETS katlint kat EXPORT katlintTargets)
install(EXPORT katlintTargets NAMESPACE katlint:: DESTINATION ${package_folder})
install(FILES cmake/katlintConfig.cmake cmake/KatlintCheck.cmake ${version_file}
        DESTINATION ${package_folder})
install(FILES kat/kat.h kat/hoare.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/kat)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})

function(katlint_install_generated what destination name)
  set(file ${PROJECT_BINARY_DIR}/generated/katlint.${what})
  add_custom_command(TARGET katlint POST_BUILD BYPRODUCTS ${file} VERBATIM
                     COMMAND katlint --generate=${what} > ${file})
  install(FILES ${file} DESTINATION ${destination} RENAME ${name})
endfunction()

katlint_install_generated(man ${CMAKE_INSTALL_MANDIR}/man1 katlint.1)
katlint_install_generated(bash ${CMAKE_INSTALL_DATADIR}/bash-completion/completions katlint)
katlint_install_generated(zsh ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions _katlint)
katlint_install_generated(fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d katlint.fish)

# dpkg-shlibdeps sees neither the libraries that are loaded late nor clang's headers.
set(CPACK_KATLINT_NEEDED_FILES ${KATLINT_CLANG_RESOURCE_DIRECTORY}/include/stddef.h)
foreach(dependency libclang z3 cjson)
  katlint_runtime_path(${dependency} path)
  list(APPEND CPACK_KATLINT_NEEDED_FILES ${path})
endforeach()
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/PackageDependencies.cmake)
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The katlint project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libc6-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libbdd-dev")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Proves that C functions meet their ACSL contracts, or shows a failing input.")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
