find_package(benchmark REQUIRED)

add_library(tilerast_harness STATIC harness/harness.cpp harness/table.cpp)
tilerast_configure_target(tilerast_harness 20)
target_include_directories(tilerast_harness PUBLIC .)
target_link_libraries(tilerast_harness PUBLIC tilerast::core $<TARGET_NAME_IF_EXISTS:tilerast_gl> PRIVATE benchmark::benchmark)

if(TARGET tilerast_cli)
  add_executable(tilerast-bench main.cpp frames/frames.cpp micro/micro.cpp micro/on_tilerast.cpp)
  tilerast_configure_target(tilerast-bench 20)
  tilerast_add_shaders(tilerast-bench micro/shaders.cpp)
  # The peer shares the scene library's culling, so that the ratio compares rasterizers alone.
  target_include_directories(tilerast-bench PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(tilerast-bench PRIVATE tilerast_harness tilerast_cli PkgConfig::TILERAST_STB)
  if(TARGET tilerast_gl)
    target_sources(tilerast-bench PRIVATE frames/lambert_peer.cpp micro/on_llvmpipe.cpp)
  endif()
  add_subdirectory(demos)
endif()
