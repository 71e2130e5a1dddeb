include(GNUInstallDirs)

set(id org.gainplane.Gainplane)
install(TARGETS gainplane)
install(FILES desktop/${id}.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES desktop/${id}.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
install(FILES desktop/${id}.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES desktop/${id}.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)

# Debian wants manual pages compressed.
set(manual ${CMAKE_CURRENT_BINARY_DIR}/gainplane.1.gz)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS desktop/gainplane.1)
file(ARCHIVE_CREATE OUTPUT ${manual} PATHS ${CMAKE_CURRENT_SOURCE_DIR}/desktop/gainplane.1
    FORMAT raw COMPRESSION GZip COMPRESSION_LEVEL 9)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
# The program has these built in; the copies are there to be copied and edited.
install(DIRECTORY lessons presets DESTINATION ${CMAKE_INSTALL_DATADIR}/gainplane)
install(FILES ${PROJECT_SOURCE_DIR}/README.md desktop/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "Gainplane maintainers")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_DESCRIPTION "Draws trajectories, equilibria and basins of a two-action population game steered by an
adaptive incentive, says which theorem guarantees the outcome, and tunes the controller.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps cannot see what is loaded at run time, nor the packages that tell the desktop of our files.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "qt6-qpa-plugins, qt6-wayland, fonts-dejavu-core, hicolor-icon-theme, shared-mime-info, desktop-file-utils")
include(CPack)
