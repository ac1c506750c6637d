// Writes the garden as GLB with KHR_mesh_quantization and EXT_meshopt_compression.
#include <nlohmann/json.hpp>

#include "garden.hpp"
#include "packed_shape.hpp"

namespace scenegen {
namespace {

using Json = nlohmann::json;

// glTF's component types and sampler codes.
constexpr int signedByte = 5120;
constexpr int unsignedByte = 5121;
constexpr int signedShort = 5122;
constexpr int unsignedShort = 5123;
constexpr int clampToEdge = 33071;

std::size_t padded(std::size_t size) { return (size + 3) / 4 * 4; }

/// Short in the JSON, and free of the last bits in which maths libraries differ.
double rounded(float number) { return std::round(number * 1e4) / 1e4; }

std::string word(std::size_t value) {
  std::string bytes;
  for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(value >> shift & 0xFF);
  return bytes;
}

class GlbWriter {
 public:
  void addProp(const Prop& prop) {
    Json primitives;
    for (const auto& [surface, shape] : prop.shapes) primitives.push_back(primitive(pack(shape), material(surface)));
    const std::size_t mesh = append("meshes", {{"name", prop.name}, {"primitives", primitives}});
    for (const glm::mat4& placement : prop.placements) {
      // A placement only scales evenly, turns about +Y and moves. The node also undoes the quantization.
      const double scale = rounded(glm::length(placement[1])) / positionSteps;
      const float halfAngle = std::atan2(placement[2].x, placement[2].z) / 2;
      roots_.push_back(append(
          "nodes", {{"name", prop.name},
                    {"mesh", mesh},
                    {"scale", {scale, scale, scale}},
                    {"rotation", {0, rounded(std::sin(halfAngle)), 0, rounded(std::cos(halfAngle))}},
                    {"translation", {rounded(placement[3].x), rounded(placement[3].y), rounded(placement[3].z)}}}));
    }
  }

  std::string finish() {
    root_["asset"] = {{"version", "2.0"}, {"generator", "tilerast-scenegen"}};
    root_["extensionsUsed"] =
        root_["extensionsRequired"] = {"EXT_meshopt_compression", "KHR_mesh_quantization", "KHR_texture_transform"};
    root_["samplers"] = {Json::object(), {{"wrapS", clampToEdge}, {"wrapT", clampToEdge}}};
    root_["scene"] = append("scenes", {{"name", "garden"}, {"nodes", roots_}});
    append("buffers", {{"byteLength", binary_.size()}});
    append("buffers",
           {{"byteLength", decodedSize_}, {"extensions", {{"EXT_meshopt_compression", {{"fallback", true}}}}}});

    std::string json = root_.dump();
    json.resize(padded(json.size()), ' ');
    const std::string chunks =
        word(json.size()) + "JSON" + json + word(binary_.size()) + std::string("BIN\0", 4) + binary_;
    return "glTF" + word(2) + word(12 + chunks.size()) + chunks;
  }

 private:
  std::size_t append(const char* list, Json entry) {
    root_[list].push_back(std::move(entry));
    return root_[list].size() - 1;
  }

  Json store(const std::string& bytes) {
    Json range = {{"buffer", 0}, {"byteOffset", binary_.size()}, {"byteLength", bytes.size()}};
    binary_ += bytes;
    binary_.resize(padded(binary_.size()));
    return range;
  }

  std::size_t accessor(const Stream& stream, Json description, const char* filter = nullptr) {
    const bool isIndices = description["type"] == "SCALAR";
    Json compressed = store(stream.compressed);
    compressed.update(
        {{"count", stream.count}, {"byteStride", stream.stride}, {"mode", isIndices ? "TRIANGLES" : "ATTRIBUTES"}});
    if (filter != nullptr) compressed["filter"] = filter;
    Json view = {{"buffer", 1},
                 {"byteOffset", decodedSize_},
                 {"byteLength", stream.count * stream.stride},
                 {"extensions", {{"EXT_meshopt_compression", compressed}}}};
    if (!isIndices) view["byteStride"] = stream.stride;
    decodedSize_ += padded(stream.count * stream.stride);
    description.update({{"bufferView", append("bufferViews", view)}, {"count", stream.count}});
    return append("accessors", description);
  }

  Json primitive(const PackedShape& shape, std::size_t materialIndex) {
    const auto normalized = [](const char* type, int componentType) {
      return Json{{"type", type}, {"componentType", componentType}, {"normalized", true}};
    };
    Json attributes;
    attributes["POSITION"] = accessor(shape.positions, {{"type", "VEC3"},
                                                        {"componentType", signedShort},
                                                        {"min", {shape.lowest.x, shape.lowest.y, shape.lowest.z}},
                                                        {"max", {shape.highest.x, shape.highest.y, shape.highest.z}}});
    attributes["NORMAL"] = accessor(shape.normals, normalized("VEC3", signedByte), "OCTAHEDRAL");
    attributes["TEXCOORD_0"] = accessor(shape.uvs, normalized("VEC2", signedShort));
    attributes["COLOR_0"] = accessor(shape.colors, normalized("VEC4", unsignedByte));
    const std::size_t indices = accessor(shape.indices, {{"type", "SCALAR"}, {"componentType", unsignedShort}});
    return {{"attributes", attributes}, {"indices", indices}, {"material", materialIndex}};
  }

  std::size_t material(Surface surface) {
    if (const auto known = materials_.find(surface); known != materials_.end()) return known->second;
    const Material from = materialOf(surface);
    const std::size_t view = append("bufferViews", store(encodeTexture(from)));
    const char* mimeType = from.coverage == Coverage::Opaque ? "image/jpeg" : "image/png";
    const std::size_t image = append("images", {{"name", from.name}, {"bufferView", view}, {"mimeType", mimeType}});
    const std::size_t texture =
        append("textures", {{"source", image}, {"sampler", from.coverage == Coverage::Masked ? 1 : 0}});

    Json entry = {{"name", from.name}};
    entry["pbrMetallicRoughness"] = {
        {"baseColorTexture",
         {{"index", texture}, {"extensions", {{"KHR_texture_transform", {{"scale", {uvRange, uvRange}}}}}}}},
        {"metallicFactor", from.metal ? 1 : 0},
        {"roughnessFactor", rounded(from.roughness)}};
    if (from.coverage == Coverage::Masked) entry["alphaMode"] = "MASK";
    if (from.coverage == Coverage::Blended) entry.update({{"alphaMode", "BLEND"}, {"doubleSided", true}});
    if (from.glows) entry["emissiveFactor"] = {1.0, 0.75, 0.35};
    return materials_[surface] = append("materials", entry);
  }

  Json root_ = Json::object();
  std::vector<std::size_t> roots_;
  std::map<Surface, std::size_t> materials_;
  std::string binary_;
  std::size_t decodedSize_ = 0;
};

}  // namespace

std::string encodeGlb(const Garden& garden) {
  GlbWriter writer;
  for (const Prop& prop : garden) writer.addProp(prop);
  return writer.finish();
}

}  // namespace scenegen
