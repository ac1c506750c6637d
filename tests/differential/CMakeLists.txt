tilerast_add_test(differential_tests
  SOURCES differential_test.cpp features.cpp gl_images.cpp gl_program.cpp gl_scene.cpp
  LIBRARIES tilerast_test_reference tilerast_gl
  LABEL differential)
