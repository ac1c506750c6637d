// The private copy of tinygltf. CMakeLists.txt says why there is one.
#include <fstream>  // tinygltf needs it even without its file code.

#define TINYGLTF_IMPLEMENTATION
#include <tiny_gltf.h>
