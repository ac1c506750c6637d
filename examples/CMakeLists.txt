add_library(tilerast_demos STATIC
  accumulation/accumulation.cpp common/camera.cpp common/images.cpp common/mesh.cpp common/noise.cpp
  culling/culling.cpp culling/rooms.cpp deferred/deferred.cpp deferred/scene.cpp demos.cpp fur/fur.cpp
  meadow/meadow.cpp mirror/mirror.cpp parallax/parallax.cpp phong/phong.cpp shadertoy/shadertoy.cpp
  shadows/shadow_volume.cpp shadows/shadows.cpp skinning/figure.cpp skinning/skinning.cpp skybox/landscape.cpp
  skybox/skybox.cpp sprites/atlas.cpp sprites/sprites.cpp stereo/stereo.cpp transparency/transparency.cpp
  triangle/triangle.cpp)
tilerast_configure_target(tilerast_demos 20)
tilerast_add_shaders(tilerast_demos all_shaders.cpp)
target_include_directories(tilerast_demos PUBLIC .)
target_link_libraries(tilerast_demos PUBLIC tilerast::core)

if(TILERAST_BUILD_TESTS)
  add_executable(tilerast-triangle triangle/main.cpp)
  tilerast_configure_target(tilerast-triangle 17)
  target_link_libraries(tilerast-triangle PRIVATE tilerast::core)
endif()
