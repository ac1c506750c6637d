tilerast_add_test(core_tests
  SOURCES allocation_test.cpp commands_test.cpp hostile_input_test.cpp raster_rules_test.cpp reference_test.cpp
    same_bytes_test.cpp shader_library_test.cpp stages_test.cpp texture_test.cpp validation_test.cpp
    watertight_test.cpp
  LIBRARIES tilerast_test_reference
  LABEL core)
