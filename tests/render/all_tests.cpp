// One translation unit, since GoogleTest and the JSON library take far longer to compile than these tests do.
#include "frame_test.cpp"
#include "geometry_test.cpp"
#include "image_file_test.cpp"
#include "lighting_test.cpp"
#include "material_test.cpp"
