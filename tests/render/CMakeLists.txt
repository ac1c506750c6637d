find_package(nlohmann_json 3.11 REQUIRED)

tilerast_add_test(render_test
  SOURCES all_tests.cpp ../model/allocation_counter.cpp
  LIBRARIES tilerast::scene PkgConfig::TILERAST_CODECS nlohmann_json::nlohmann_json)
