add_library(tilerast_scene STATIC
  clusters.cpp
  deformations.cpp
  detail_levels.cpp
  draw_list.cpp
  lambert_frame.cpp
  lambert_light.cpp
  maps.cpp
  material_textures.cpp
  pipelines.cpp
  prepared_model.cpp
  recorder.cpp
  renderer.cpp
  view.cpp
  wireframe.cpp
  files/encoders.cpp
  files/load_environment.cpp
  files/save_image.cpp
  pbr/built_in_sky.cpp
  pbr/cube_map.cpp
  pbr/environment.cpp
  pbr/frame_lights.cpp
  pbr/frames.cpp
  pbr/material_draw.cpp
  pbr/panorama.cpp)
add_library(tilerast::scene ALIAS tilerast_scene)
tilerast_configure_target(tilerast_scene 20)
tilerast_add_shaders(tilerast_scene lambert_shaders.cpp utility_shaders.cpp pbr/shaders.cpp)
target_link_libraries(tilerast_scene
  PUBLIC tilerast::core tilerast_model
  PRIVATE PkgConfig::TILERAST_CODECS meshoptimizer::meshoptimizer)
