include(core.cmake)
if(TILERAST_BUILD_SCENE)
  add_subdirectory(scene/model)
endif()
