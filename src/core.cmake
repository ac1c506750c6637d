find_package(glm REQUIRED)
find_path(TILERAST_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)

set(TILERAST_CORE_SOURCES
  binner/bin_writer.cpp binner/bins.cpp
  device/bindings.cpp device/command_buffer.cpp device/cpu.cpp device/device.cpp device/draw_planner.cpp
  device/draw_rules.cpp device/engine.cpp device/pass_planning.cpp device/pass_runner.cpp device/pipeline.cpp
  device/planner.cpp device/transfer_planning.cpp
  frontend/clipper.cpp frontend/shape_writer.cpp frontend/shapes.cpp frontend/topology.cpp
  shading/channel_values.cpp shading/texel_writer.cpp shading/texture.cpp
  state/pages.cpp state/status.cpp state/surface.cpp)
# Compiled once for each instruction set.
set(TILERAST_CORE_KERNELS
  device/blit_shader.cpp device/kernels.cpp
  frontend/front_end.cpp
  shading/sampler.cpp
  tiles/fragment_queue.cpp tiles/merger.cpp tiles/rasterizer.cpp tiles/tile_images.cpp tiles/tile_worker.cpp)

add_library(tilerast_core STATIC ${TILERAST_CORE_SOURCES} device/threads_${TILERAST_THREADS}.cpp)
add_library(tilerast::core ALIAS tilerast_core)
tilerast_configure_target(tilerast_core 17)
tilerast_add_shaders(tilerast_core ${TILERAST_CORE_KERNELS})
target_compile_features(tilerast_core PUBLIC cxx_std_17)
set_source_files_properties(device/device.cpp PROPERTIES COMPILE_DEFINITIONS TILERAST_VERSION="${PROJECT_VERSION}")
# As system headers, ours raise no warnings in a project that embeds us.
if(NOT PROJECT_IS_TOP_LEVEL)
  set(system SYSTEM)
endif()
target_include_directories(tilerast_core ${system} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_include_directories(tilerast_core PRIVATE .)
# Only Highway's headers are used.
target_include_directories(tilerast_core SYSTEM PUBLIC $<BUILD_INTERFACE:${TILERAST_HIGHWAY_INCLUDE_DIR}>)
target_link_libraries(tilerast_core PUBLIC glm::glm)

find_package(Threads REQUIRED)
target_link_libraries(tilerast_core PRIVATE Threads::Threads)
if(TILERAST_THREADS STREQUAL tbb)
  find_package(TBB REQUIRED)
  target_link_libraries(tilerast_core PRIVATE TBB::tbb)
endif()
