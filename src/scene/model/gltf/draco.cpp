#include "draco.hpp"

#include <draco/compression/decode.h>
#include <draco/compression/point_cloud/point_cloud_decoder.h>
#include <draco/core/varint_decoding.h>
#include <draco/metadata/metadata_decoder.h>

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

/// The larger of the counts of points and faces that the data starts with. Broken data is left to the decoder.
std::uint32_t claimedElements(draco::DecoderBuffer buffer) {
  draco::DracoHeader header{};
  if (!draco::PointCloudDecoder::DecodeHeader(&buffer, &header).ok()) return 0;
  const bool isMesh = header.encoder_type == draco::TRIANGULAR_MESH;
  if (isMesh && DRACO_BITSTREAM_VERSION(header.version_major, header.version_minor) < DRACO_BITSTREAM_VERSION(2, 2))
    fail(ErrorCode::Unsupported, "its Draco data is older than version 2.2, which glTF requires");
  if (draco::GeometryMetadata metadata; (header.flags & METADATA_FLAG_MASK) != 0 &&
                                        !draco::MetadataDecoder().DecodeGeometryMetadata(&buffer, &metadata)) {
    return 0;
  }
  std::uint32_t first = 0;
  std::uint32_t second = 0;
  if (!isMesh) return buffer.Decode(&first) ? first : 0;
  if (std::uint8_t traversal = 0; header.encoder_method == draco::MESH_EDGEBREAKER_ENCODING) buffer.Decode(&traversal);
  return draco::DecodeVarint(&first, &buffer) && draco::DecodeVarint(&second, &buffer) ? std::max(first, second) : 0;
}

}  // namespace

DracoGeometry::DracoGeometry(Bytes compressed, std::uint64_t declaredElements) {
  draco::DecoderBuffer buffer;
  buffer.Init(asText(compressed).data(), compressed.size());
  // The decoder allocates by its own counts, and only the accessors' were held to the limits. Encoders split vertices
  // and exporters leave out the indices, so there is room to spare.
  if (const std::uint32_t claimed = claimedElements(buffer); claimed > 8 * declaredElements + 1024) {
    malformed("its Draco data claims ", claimed, " points or faces, far more than its accessors declare");
  }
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
