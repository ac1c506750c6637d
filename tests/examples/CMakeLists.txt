tilerast_add_test(examples_test LIBRARIES tilerast_demos
  SOURCES catalog_test.cpp geometry_test.cpp lighting_test.cpp picture_test.cpp)

# The stand-alone program runs first, and the test reads the file that it wrote.
add_test(NAME triangle_program COMMAND tilerast-triangle)
set_tests_properties(triangle_program PROPERTIES FIXTURES_SETUP triangle_file)
set_tests_properties(examples_test PROPERTIES FIXTURES_REQUIRED triangle_file)
target_compile_definitions(examples_test PRIVATE TRIANGLE_FILE="${CMAKE_CURRENT_BINARY_DIR}/triangle.ppm")

# The README quotes the stand-alone program, so what it shows is what was compiled and run.
file(READ ${PROJECT_SOURCE_DIR}/README.md readme)
string(REGEX MATCH "```cpp\n([^`]*)```" quoted "${readme}")
file(CONFIGURE OUTPUT readme_program.cpp CONTENT "@CMAKE_MATCH_1@" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md)
add_test(NAME readme_program
  COMMAND ${CMAKE_COMMAND} -E compare_files readme_program.cpp ${PROJECT_SOURCE_DIR}/examples/triangle/main.cpp)
