# Finds the libraries that tilerast::scene links, for this build and for the installed package alike.
# Sets TILERAST_SCENE_MISSING to what was not found.
set(TILERAST_SCENE_MODULES draco libdeflate libturbojpeg libwebp spng stb tinyobjloader)

find_package(meshoptimizer QUIET)
find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(TILERAST_CODECS QUIET IMPORTED_TARGET GLOBAL ${TILERAST_SCENE_MODULES})
endif()

set(TILERAST_SCENE_MISSING "")
if(NOT meshoptimizer_FOUND OR NOT TILERAST_CODECS_FOUND)
  list(JOIN TILERAST_SCENE_MODULES ", " TILERAST_SCENE_MISSING)
  set(TILERAST_SCENE_MISSING "tilerast::scene needs meshoptimizer, and through pkg-config: ${TILERAST_SCENE_MISSING}")
endif()
