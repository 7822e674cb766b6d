# The program, headers, schemas and CMake package; and with CPack, a .deb of them.
include(CMakePackageConfigHelpers)

get_property(libraries GLOBAL PROPERTY GOSSIPREF_LIBRARIES)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/gossipref")
install(TARGETS gossipref)
install(TARGETS ${libraries} EXPORT gossipref-targets)
install(EXPORT gossipref-targets NAMESPACE gossipref:: DESTINATION "${package_folder}")
write_basic_package_version_file(gossipref-config-version.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/gossipref-config.cmake.in gossipref-config.cmake @ONLY)
install(FILES cmake/find-md.cmake "${PROJECT_BINARY_DIR}/gossipref-config.cmake"
              "${PROJECT_BINARY_DIR}/gossipref-config-version.cmake"
        DESTINATION "${package_folder}")

# What is installed must keep working in every later release, so a header is private unless listed.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/promised-headers.txt)
file(STRINGS cmake/promised-headers.txt promised_headers)
foreach(header ${promised_headers})
  get_filename_component(folder "${header}" DIRECTORY)
  install(FILES "${header}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/gossipref/${folder}")
endforeach()

install(DIRECTORY traces/schemas DESTINATION "${CMAKE_INSTALL_DATADIR}/gossipref")
install(DIRECTORY docs examples DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES README.md CHANGELOG.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")

# Code of these libraries is compiled into ours, so their notices go wherever it does. Debian keeps
# them in these places; on another system they are left to whoever makes the package.
string(REGEX MATCH "^[0-9]+\\.[0-9]+" boost_release "${Boost_VERSION}")
foreach(package libboost${boost_release}-dev libcli11-dev libfmt-dev libhwy-dev librandom123-dev
        librapidcheck-dev libutfcpp-dev nlohmann-json3-dev)
  install(FILES "/usr/share/doc/${package}/copyright" DESTINATION "${CMAKE_INSTALL_DOCDIR}/third-party"
          RENAME "${package}.copyright" OPTIONAL)
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The gossipref maintainers")
  set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # Plots need the first, and the C++ library needs the rest.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot, libboost-dev, libfmt-dev, libhwy-dev, \
libmd-dev, librapidcheck-dev, nlohmann-json3-dev, zlib1g-dev")
  include(CPack)
endif()
