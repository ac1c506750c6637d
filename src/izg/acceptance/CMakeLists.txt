add_library(tilerast_izg_acceptance STATIC EXCLUDE_FROM_ALL
  command_tests.cpp fragment_tests.cpp model_tests.cpp picture_test.cpp raster_tests.cpp rig.cpp runner.cpp
  shading_tests.cpp vertex_tests.cpp)
tilerast_configure_target(tilerast_izg_acceptance 17)
# The tests run for a moment, so compile time counts for more.
target_compile_options(tilerast_izg_acceptance PRIVATE -O1)
target_include_directories(tilerast_izg_acceptance PUBLIC include)
target_link_libraries(tilerast_izg_acceptance PRIVATE tilerast::izg)
