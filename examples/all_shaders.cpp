// One unit for all shaders, since reading the shader language takes the compiler longer than most of them do.
#include "triangle/triangle_shaders.cpp"
