add_library(tilerast_test_reference STATIC comparison.cpp operations.cpp primitives.cpp rasterizer.cpp shapes.cpp)
tilerast_configure_target(tilerast_test_reference 20)
# It takes most of the time of the tests that use it, and is not what sanitizers are to judge.
target_compile_options(tilerast_test_reference PRIVATE -O1 -fno-sanitize=all)
target_link_libraries(tilerast_test_reference PUBLIC tilerast_test_support)
