find_package(meshoptimizer REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

tilerast_add_test(model_test
  SOURCES
    compression_test.cpp
    files_test.cpp
    geometry_test.cpp
    materials_test.cpp
    obj_test.cpp
    refusals_test.cpp
    whole_models_test.cpp
  LIBRARIES
    tilerast_model tilerast_scenegen PkgConfig::TILERAST_CODECS meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json)

# A program of its own, since it replaces operator new.
tilerast_add_test(pose_test
  SOURCES out_of_memory_test.cpp pose_test.cpp
  LIBRARIES tilerast_model tilerast_allocation_counter nlohmann_json::nlohmann_json)
