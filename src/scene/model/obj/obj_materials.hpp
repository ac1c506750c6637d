// Turns the MTL materials that an OBJ file uses into metallic-roughness ones.
#pragma once

#include "obj_file.hpp"

namespace tilerast::scene::loader {

/// Adds one material for each of ObjFile::materialNames, and their images.
void readObjMaterials(const ObjFile& file, Model& model, LoadContext& context);

}  // namespace tilerast::scene::loader
