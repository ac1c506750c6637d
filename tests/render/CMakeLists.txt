find_package(nlohmann_json 3.11 REQUIRED)

tilerast_add_test(render_test
  SOURCES all_tests.cpp
  LIBRARIES tilerast::scene tilerast_allocation_counter PkgConfig::TILERAST_CODECS nlohmann_json::nlohmann_json)
