# What `cmake --install` installs, and the .deb that CPack makes of it.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/frond")
install(TARGETS frond EXPORT frond-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/include/frond" TYPE INCLUDE)
install(EXPORT frond-targets NAMESPACE frond:: DESTINATION "${package_dir}")
write_basic_package_version_file(frond-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES frond-config.cmake "${CMAKE_CURRENT_BINARY_DIR}/frond-config-version.cmake"
  "${PROJECT_SOURCE_DIR}/cmake/FindAGG.cmake" "${PROJECT_SOURCE_DIR}/cmake/FindPolyclipping.cmake"
  DESTINATION "${package_dir}")
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" TYPE DOC RENAME copyright)

# The paths are relative to the file itself, so that it holds under any --prefix.
file(RELATIVE_PATH headers "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(frond.pc.in frond.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/frond.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(FROND_CLI)
  install(TARGETS frond_command)
  # The command holds code of these libraries, so their notices go with it.
  foreach(package libagg-dev libpng-dev libpugixml-dev)
    install(FILES "/usr/share/doc/${package}/copyright" TYPE DOC RENAME "copyright.${package}" OPTIONAL)
  endforeach()
  add_subdirectory(manual)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The frond project" CACHE STRING "The maintainer of the .deb")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "The frond command, with its gallery of grammars, and the C++ library with its\nheaders, CMake package and pkg-config file.")
  # dpkg-shlibdeps finds what the command needs. The static library needs these to link.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libagg-dev, libfmt-dev, libpng-dev, libpolyclipping-dev, libpugixml-dev, zlib1g-dev")
  include(CPack)
endif()
