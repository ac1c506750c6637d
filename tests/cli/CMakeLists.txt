tilerast_add_test(sample_models_test SOURCES sample_models_test.cpp LIBRARIES tilerast_cli PkgConfig::TILERAST_STB)

# These run the program as a user does.
find_package(Python3 3.8 COMPONENTS Interpreter)
if(Python3_FOUND)
  set(scripts flags_test errors_test sequences_test)
  if(TILERAST_BUILD_VIEWER AND TILERAST_SDL_FOUND)
    list(APPEND scripts viewer_test)
  endif()
  foreach(script IN LISTS scripts)
    add_test(NAME cli_${script} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${script}.py)
    set_tests_properties(cli_${script} PROPERTIES ENVIRONMENT TILERAST_PROGRAM=$<TARGET_FILE:tilerast> TIMEOUT 600)
  endforeach()
endif()
