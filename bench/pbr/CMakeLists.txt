target_sources(tilerast-bench PRIVATE pbr_benchmarks.cpp)
if(TARGET tilerast_gl)
  target_sources(tilerast-bench PRIVATE pbr_peer.cpp)
endif()
