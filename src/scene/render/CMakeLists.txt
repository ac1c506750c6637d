add_library(tilerast_scene STATIC
  clusters.cpp
  draw_list.cpp
  lambert_frame.cpp
  lambert_light.cpp
  prepared_model.cpp
  renderer.cpp
  view.cpp)
add_library(tilerast::scene ALIAS tilerast_scene)
tilerast_configure_target(tilerast_scene 20)
tilerast_add_shaders(tilerast_scene lambert_shaders.cpp)
target_link_libraries(tilerast_scene PUBLIC tilerast::core tilerast_model)
