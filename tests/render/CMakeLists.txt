find_package(nlohmann_json 3.11 REQUIRED)

tilerast_add_test(render_test
  SOURCES frame_test.cpp geometry_test.cpp image_file_test.cpp lighting_test.cpp material_test.cpp
  LIBRARIES tilerast::scene tilerast_allocation_counter PkgConfig::TILERAST_CODECS nlohmann_json::nlohmann_json)
