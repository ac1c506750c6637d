find_package(GTest REQUIRED)

# tilerast_add_test(<name> SOURCES <file>... [SHADERS <file>...] [LIBRARIES <target>...] [LABEL <label>])
# One GoogleTest program, run by CTest as one test.
function(tilerast_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "LABEL" "SOURCES;SHADERS;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  tilerast_configure_target(${name} 20)
  tilerast_add_shaders(${name} ${arg_SHADERS})
  # Test code is large and runs once, so it is quicker to compile it plainly. Shaders stay optimized.
  set_source_files_properties(${arg_SOURCES} PROPERTIES COMPILE_OPTIONS -O0)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE tilerast::core GTest::gtest_main ${arg_LIBRARIES})
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS "${arg_LABEL}")
endfunction()

if(TARGET tilerast_demos)
  add_subdirectory(examples)
endif()
if(TILERAST_BUILD_SCENE)
  add_subdirectory(model)
endif()
