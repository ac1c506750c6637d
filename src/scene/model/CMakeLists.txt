find_package(nlohmann_json 3.11 REQUIRED)
find_path(TILERAST_TINYGLTF_INCLUDE_DIR tiny_gltf.h REQUIRED)

add_library(tilerast_model STATIC
  asset_folder.cpp
  bounding_box.cpp
  built_in.cpp
  geometry.cpp
  image_codecs.cpp
  keyframes.cpp
  load.cpp
  node_graph.cpp
  normals.cpp
  pose.cpp
  tangents.cpp
  text.cpp
  textures.cpp
  gltf/accessors.cpp
  gltf/animations.cpp
  gltf/buffers.cpp
  gltf/cameras_and_lights.cpp
  gltf/declared_sizes.cpp
  gltf/document.cpp
  gltf/draco.cpp
  gltf/glb.cpp
  gltf/gltf_reader.cpp
  gltf/materials.cpp
  gltf/meshes.cpp
  gltf/meshopt.cpp
  gltf/nodes.cpp
  gltf/outline.cpp
  gltf/primitive_lists.cpp
  gltf/schema.cpp
  gltf/tinygltf.cpp
  gltf/uri.cpp
  obj/mtl_file.cpp
  obj/obj_file.cpp
  obj/obj_materials.cpp
  obj/obj_reader.cpp
  obj/polygon.cpp
  obj/statements.cpp
  obj/texture_maps.cpp)
tilerast_configure_target(tilerast_model 20)
target_link_libraries(tilerast_model
  PUBLIC tilerast::core
  PRIVATE PkgConfig::TILERAST_CODECS Threads::Threads meshoptimizer::meshoptimizer
    $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# Debian's libdraco exports another version of tinygltf, with structs of other sizes, and a host program may have one
# too. So tinygltf is compiled here under another namespace, and without its file and image code.
target_include_directories(tilerast_model SYSTEM PRIVATE ${TILERAST_TINYGLTF_INCLUDE_DIR})
target_compile_definitions(tilerast_model PRIVATE
  tinygltf=tilerast_tinygltf TINYGLTF_NO_FS TINYGLTF_NO_STB_IMAGE TINYGLTF_NO_STB_IMAGE_WRITE)
# These run once for each file and are slow to optimize.
set_source_files_properties(gltf/tinygltf.cpp gltf/document.cpp PROPERTIES COMPILE_OPTIONS -O1)

set(garden ${PROJECT_SOURCE_DIR}/assets/garden.glb)
add_custom_command(OUTPUT garden_bytes.cpp
  COMMAND ${CMAKE_COMMAND} -DINPUT=${garden} -DOUTPUT=garden_bytes.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_garden.cmake
  DEPENDS ${garden} embed_garden.cmake
  VERBATIM)
target_sources(tilerast_model PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/garden_bytes.cpp)
