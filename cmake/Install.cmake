# What `cmake --install` puts in place.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/flexlot")
install(TARGETS flexlot_app)
install(TARGETS flexlot EXPORT flexlot INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/flexlot TYPE INCLUDE)
install(EXPORT flexlot NAMESPACE flexlot:: FILE flexlotConfig.cmake DESTINATION "${package_dir}")
write_basic_package_version_file(flexlotConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/flexlotConfigVersion.cmake" DESTINATION "${package_dir}")

install(DIRECTORY examples schemas cluster USE_SOURCE_PERMISSIONS
  DESTINATION "${CMAKE_INSTALL_DATADIR}/flexlot")
install(FILES "${FLEXLOT_PAGE}" DESTINATION "${CMAKE_INSTALL_DATADIR}/flexlot" OPTIONAL)
install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES ${FLEXLOT_HIGHS_LICENCES} DESTINATION "${CMAKE_INSTALL_DOCDIR}/highs")

add_custom_target(flexlot_installable ALL DEPENDS flexlot flexlot_app)

# The program describes itself, so these always match its options.
function(flexlot_install_description name destination)
  set(file "${PROJECT_BINARY_DIR}/share/${name}")
  add_custom_command(OUTPUT "${file}" COMMAND flexlot_app ${ARGN} > "${file}" DEPENDS flexlot_app)
  target_sources(flexlot_installable PRIVATE "${file}")
  install(FILES "${file}" DESTINATION "${destination}")
endfunction()

if(NOT CMAKE_CROSSCOMPILING AND NOT FLEXLOT_SANITIZE)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share")
  set(data "${CMAKE_INSTALL_DATADIR}")
  flexlot_install_description(flexlot.1 "${CMAKE_INSTALL_MANDIR}/man1" man)
  flexlot_install_description(flexlot.bash "${data}/bash-completion/completions" completion bash)
  flexlot_install_description(_flexlot "${data}/zsh/vendor-completions" completion zsh)
  flexlot_install_description(flexlot.fish "${data}/fish/vendor_completions.d" completion fish)
endif()
