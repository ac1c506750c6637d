tilerast_add_test(examples_test LIBRARIES tilerast_demos
  SOURCES catalog_test.cpp geometry_test.cpp lighting_test.cpp picture_test.cpp)

# The stand-alone program runs first, and the test reads the file that it wrote.
add_test(NAME triangle_program COMMAND tilerast-triangle)
set_tests_properties(triangle_program PROPERTIES FIXTURES_SETUP triangle_file)
set_tests_properties(examples_test PROPERTIES FIXTURES_REQUIRED triangle_file)
set_property(SOURCE catalog_test.cpp PROPERTY COMPILE_DEFINITIONS TRIANGLE_FILE="${CMAKE_CURRENT_BINARY_DIR}/triangle.ppm")
