# cmake --install, the CMake and pkg-config packages, and the .deb.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/tilerast)

function(tilerast_install_libraries export)
  foreach(name IN LISTS ARGN)
    set_target_properties(tilerast_${name} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS tilerast_${name} EXPORT ${export} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  endforeach()
  install(EXPORT ${export} NAMESPACE tilerast:: DESTINATION ${package_dir})
endfunction()

# Paths are relative to the file, so the installation can be moved.
function(tilerast_install_pkg_config name requires libraries)
  file(RELATIVE_PATH includes ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  file(CONFIGURE OUTPUT ${name}.pc @ONLY CONTENT [[
Name: @name@
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Requires: @requires@
Cflags: -I${pcfiledir}/@includes@
Libs: -L${pcfiledir}/.. @libraries@
]])
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

tilerast_install_libraries(tilerastTargets core izg)
string(REPLACE std "" threading_module ${TILERAST_THREADS})
tilerast_install_pkg_config(tilerast "glm ${threading_module}" "-ltilerast_core -pthread")
tilerast_install_pkg_config(tilerast-izg tilerast -ltilerast_izg)
set(debian_needs "libglm-dev, libhwy-dev, libtbb-dev")

if(TILERAST_BUILD_SCENE)
  tilerast_install_libraries(tilerastSceneTargets model scene)
  list(JOIN TILERAST_SCENE_MODULES " " modules)
  tilerast_install_pkg_config(tilerast-scene "tilerast ${modules}" "-ltilerast_scene -ltilerast_model -lmeshoptimizer")
  install(FILES cmake/TilerastSceneDependencies.cmake DESTINATION ${package_dir})
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "pkg-config, libdeflate-dev, libdraco-dev, libmeshoptimizer-dev, libspng-dev, \
libstb-dev, libtinyobjloader-dev, libturbojpeg0-dev, libwebp-dev")
endif()
if(TARGET tilerast)
  install(TARGETS tilerast)
endif()

configure_file(cmake/tilerastConfig.cmake.in package/tilerastConfig.cmake @ONLY)
# A later release runs every program written for an earlier one.
write_basic_package_version_file(package/tilerastConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/TilerastShaders.cmake ${PROJECT_BINARY_DIR}/package/tilerastConfig.cmake
  ${PROJECT_BINARY_DIR}/package/tilerastConfigVersion.cmake DESTINATION ${package_dir})
install(DIRECTORY include/tilerast TYPE INCLUDE)
install(FILES CONTRIBUTING.md LICENSE NOTICES.md README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The tilerast authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS ${debian_needs})
include(CPack)
