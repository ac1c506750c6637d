add_executable(izg_acceptance acceptance_main.cpp)
tilerast_configure_target(izg_acceptance 17)
target_link_libraries(izg_acceptance PRIVATE tilerast_izg_acceptance)
add_test(NAME izg_acceptance COMMAND izg_acceptance)

tilerast_add_test(izg_tests
  SOURCES bad_input_test.cpp framework_test.cpp modes_test.cpp teacher_test.cpp twins_test.cpp
  LIBRARIES tilerast::izg tilerast_izg_acceptance)
target_include_directories(izg_tests PRIVATE ${PROJECT_SOURCE_DIR}/src/izg)

if(TARGET izg-entry AND TILERAST_BUILD_PROGRAM)
  add_subdirectory(entry)
endif()
