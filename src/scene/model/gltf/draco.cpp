#include "draco.hpp"

#include <draco/compression/decode.h>

#include "accessors.hpp"

namespace tilerast::scene::loader {
namespace {

int componentTypeOf(const draco::PointAttribute& attribute) {
  switch (attribute.data_type()) {
    case draco::DT_INT8: return TINYGLTF_COMPONENT_TYPE_BYTE;
    case draco::DT_UINT8: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE;
    case draco::DT_INT16: return TINYGLTF_COMPONENT_TYPE_SHORT;
    case draco::DT_UINT16: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT;
    case draco::DT_UINT32: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
    case draco::DT_FLOAT32: return TINYGLTF_COMPONENT_TYPE_FLOAT;
    default: malformed("Draco attribute ", attribute.unique_id(), " has a component type that glTF lacks");
  }
}

}  // namespace

DracoGeometry::DracoGeometry(Bytes compressed) {
  draco::DecoderBuffer buffer;
  buffer.Init(asText(compressed).data(), compressed.size());
  auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
  if (!decoded.ok()) malformed("its Draco data is broken (", decoded.status().error_msg_string(), ")");
  points_ = std::move(decoded).value();

  const auto* mesh = dynamic_cast<const draco::Mesh*>(points_.get());
  if (mesh == nullptr) return;
  indices_.reserve(std::size_t{mesh->num_faces()} * 3);
  for (draco::FaceIndex face(0); face < mesh->num_faces(); ++face) {
    for (const draco::PointIndex& corner : mesh->face(face)) indices_.push_back(corner.value());
  }
}

DracoGeometry::~DracoGeometry() = default;

std::size_t DracoGeometry::vertexCount() const { return points_->num_points(); }

void DracoGeometry::readAttribute(int id, const tinygltf::Accessor& accessor, float* destination,
                                  std::size_t width) const {
  const draco::PointAttribute* attribute = points_->GetAttributeByUniqueId(id);
  if (attribute == nullptr) malformed("its Draco data has no attribute ", id);
  if (attribute->num_components() != tinygltf::GetNumComponentsInType(accessor.type)) {
    malformed("Draco attribute ", id, " and its accessor differ in their number of components");
  }
  if (!attribute->is_mapping_identity() && attribute->indices_map_size() < vertexCount()) {
    malformed("Draco attribute ", id, " has fewer values than there are vertices");
  }
  Elements element{nullptr, 1, 0, attribute->num_components(), componentTypeOf(*attribute), accessor.normalized};
  for (draco::PointIndex point(0); point < points_->num_points(); ++point) {
    const draco::AttributeValueIndex value = attribute->mapped_index(point);
    if (value.value() >= attribute->size())
      malformed("Draco attribute ", id, " has no value for vertex ", point.value());
    element.data = reinterpret_cast<const std::byte*>(attribute->GetAddress(value));
    convertToFloats(element, destination + point.value() * width, width);
  }
}

}  // namespace tilerast::scene::loader
