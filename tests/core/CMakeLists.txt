tilerast_add_test(core_tests
  SOURCES reference_test.cpp same_bytes_test.cpp watertight_test.cpp
  LIBRARIES tilerast_test_reference
  LABEL core)
