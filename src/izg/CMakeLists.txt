# What the course's framework provides. The generated entry holds none of it.
set(TILERAST_IZG_FRAMEWORK_SOURCES
  framework/commands.cpp framework/forwarding.cpp framework/memory.cpp framework/model.cpp framework/textures.cpp)
# The entry's gpu.cpp and prepareModel.cpp.
set(TILERAST_IZG_GPU_SOURCES
  gpu/fixed_state.cpp gpu/open_pass.cpp gpu/program.cpp gpu/run_commands.cpp gpu/targets.cpp gpu/twin_uniforms.cpp
  gpu/vertex_sources.cpp)
set(TILERAST_IZG_GPU_SHADERS gpu/foreign_shaders.cpp gpu/twin_shaders.cpp)
set(TILERAST_IZG_MODEL_SOURCES model/record_model.cpp model/shade_model.cpp)

add_library(tilerast_izg STATIC
  ${TILERAST_IZG_FRAMEWORK_SOURCES} ${TILERAST_IZG_GPU_SOURCES} ${TILERAST_IZG_MODEL_SOURCES} student.cpp)
add_library(tilerast::izg ALIAS tilerast_izg)
tilerast_configure_target(tilerast_izg 17)
tilerast_add_shaders(tilerast_izg ${TILERAST_IZG_GPU_SHADERS})
target_include_directories(tilerast_izg PRIVATE .)
target_link_libraries(tilerast_izg PUBLIC tilerast::core)

add_subdirectory(acceptance)
