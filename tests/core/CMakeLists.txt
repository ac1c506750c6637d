tilerast_add_test(core_tests
  SOURCES allocation_test.cpp command_validation_test.cpp commands_test.cpp execution_test.cpp hostile_input_test.cpp
    hosting_test.cpp object_validation_test.cpp raster_rules_test.cpp reference_test.cpp same_bytes_test.cpp
    shader_library_test.cpp stages_test.cpp stats_test.cpp texel_here_test.cpp texture_test.cpp watertight_test.cpp
  LIBRARIES tilerast_test_reference tilerast_allocation_counter
  LABEL core)
if(TILERAST_THREADS STREQUAL tbb)
  find_package(TBB REQUIRED)
  target_link_libraries(core_tests PRIVATE TBB::tbb)
  target_compile_definitions(core_tests PRIVATE TILERAST_TEST_TBB)
endif()

# The C++ examples of docs/shaders.md must compile. One instruction set shows that.
set(manual ${PROJECT_SOURCE_DIR}/docs/shaders.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
file(READ ${manual} unread)
set(examples "")
while(unread MATCHES "```cpp\n([^`]*)```(.*)")
  string(APPEND examples "${CMAKE_MATCH_1}")
  set(unread "${CMAKE_MATCH_2}")
endwhile()
if(examples STREQUAL "")
  message(FATAL_ERROR "${manual} has no C++ examples")
endif()
file(CONFIGURE OUTPUT manual_examples.cpp CONTENT "@examples@" @ONLY)
add_library(manual_examples OBJECT)
tilerast_configure_target(manual_examples 17)
target_compile_options(manual_examples PRIVATE -O0)
target_link_libraries(manual_examples PRIVATE tilerast::core)
list(GET TILERAST_ISAS 0 TILERAST_ISAS)
tilerast_add_shaders(manual_examples ${CMAKE_CURRENT_BINARY_DIR}/manual_examples.cpp)
