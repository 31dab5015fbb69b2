# The installed package: find_package(robp), the programs, and a .deb from CPack.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/robp)
install(TARGETS robp_all robp_ref robp_generators robp_formats robp_verify robp_checker EXPORT robp
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ref/include/ generators/include/ formats/include/ proofs-check/include/ TYPE INCLUDE)
install(EXPORT robp NAMESPACE robp:: FILE targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(robp-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/robp-config.cmake cmake/dependencies.cmake
  ${PROJECT_BINARY_DIR}/robp-config-version.cmake DESTINATION ${package_dir})
install(DIRECTORY schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/robp)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md LICENSE CITATION.cff TYPE DOC)

if(ROBP_BUILD_TOOLS)
  install(TARGETS robp robp-check)
  install(PROGRAMS ${PROJECT_BINARY_DIR}/bin/robp-oracle TYPE BIN OPTIONAL)
  install(DIRECTORY proofs-check/coq DESTINATION ${CMAKE_INSTALL_DATADIR}/robp
    USE_SOURCE_PERMISSIONS PATTERN CMakeLists.txt EXCLUDE PATTERN embed.cmake EXCLUDE)
  install(FILES ${PROJECT_BINARY_DIR}/coq/manifest.json DESTINATION ${CMAKE_INSTALL_DATADIR}/robp/coq)
  install(FILES ${PROJECT_BINARY_DIR}/robp.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/robp.bash RENAME robp
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The robp authors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS z3)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "gnuplot-nox, graphviz, libflint-dev, libfmt-dev, libgmp-dev, libmpfr-dev, libtbb-dev")
include(CPack)
