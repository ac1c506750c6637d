// Writes small glTF and GLB files for tests. Edit `json` freely for whatever has no helper.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <nlohmann/json.hpp>

namespace tilerast::test {

using Json = nlohmann::json;

template <class Number>
std::string bytesOf(const std::vector<Number>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

inline std::string dataUri(std::string_view bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string uri = "data:application/octet-stream;base64,";
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    const std::string_view group = bytes.substr(first, 3);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < 3; ++i)
      bits = bits << 8 | (i < group.size() ? static_cast<unsigned char>(group[i]) : 0U);
    for (std::size_t i = 0; i < 4; ++i) uri += i <= group.size() ? digits[bits >> (18 - 6 * i) & 63] : '=';
  }
  return uri;
}

template <class Number>
inline constexpr int componentTypeOf = std::is_same_v<Number, std::int8_t>     ? 5120
                                       : std::is_same_v<Number, std::uint8_t>  ? 5121
                                       : std::is_same_v<Number, std::int16_t>  ? 5122
                                       : std::is_same_v<Number, std::uint16_t> ? 5123
                                       : std::is_same_v<Number, std::uint32_t> ? 5125
                                                                               : 5126;

/// Each function that adds something returns its index.
struct GltfBuilder {
  Json json = {{"asset", {{"version", "2.0"}}}};
  std::string binary;  ///< Buffer 0.

  int add(const char* list, Json entry) {
    json[list].push_back(std::move(entry));
    return static_cast<int>(json[list].size()) - 1;
  }

  int addView(std::string_view bytes) {
    const int view = add("bufferViews", {{"buffer", 0}, {"byteOffset", binary.size()}, {"byteLength", bytes.size()}});
    binary += bytes;
    binary.resize((binary.size() + 3) / 4 * 4);
    return view;
  }

  /// `type` is "SCALAR", "VEC2", "VEC3", "VEC4" or "MAT4".
  template <class Number = float>
  int addAccessor(const std::string& type, const std::vector<Number>& numbers, bool normalized = false) {
    const std::size_t components = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type.back() - '0';
    return add("accessors", {{"bufferView", addView(bytesOf(numbers))},
                             {"type", type},
                             {"count", numbers.size() / components},
                             {"componentType", componentTypeOf<Number>},
                             {"normalized", normalized}});
  }

  /// A mesh of one primitive without indices, and a node that shows it. Returns the mesh.
  int addMesh(const std::vector<float>& positions) {
    const Json entry = {{"attributes", {{"POSITION", addAccessor("VEC3", positions)}}}};
    const int mesh = add("meshes", {{"primitives", Json::array({entry})}});
    add("nodes", {{"mesh", mesh}});
    return mesh;
  }

  Json& primitive(int mesh = 0) { return json["meshes"][mesh]["primitives"][0]; }

  template <class Number = float>
  void setAttribute(const char* name, const std::string& type, const std::vector<Number>& numbers,
                    bool normalized = false, int mesh = 0) {
    const int accessor = addAccessor(type, numbers, normalized);
    primitive(mesh)["attributes"][name] = accessor;
  }

  template <class Number = std::uint16_t>
  void setIndices(const std::vector<Number>& indices, int mesh = 0) {
    const int accessor = addAccessor("SCALAR", indices);
    primitive(mesh)["indices"] = accessor;
  }

  void setMaterial(Json material, int mesh = 0) {
    const int index = add("materials", std::move(material));
    primitive(mesh)["material"] = index;
  }

  /// Embeds an image file.
  int addTexture(std::string_view imageFile) {
    return add("textures", {{"source", add("images", {{"bufferView", addView(imageFile)}})}});
  }

  int addTextureAt(const std::string& uri) { return add("textures", {{"source", add("images", {{"uri", uri}})}}); }

  /// An animation of one channel.
  int addAnimation(int node, const char* path, const char* interpolation, const std::vector<float>& times,
                   int valueAccessor) {
    const Json sampler = {
        {"input", addAccessor("SCALAR", times)}, {"output", valueAccessor}, {"interpolation", interpolation}};
    const Json channel = {{"sampler", 0}, {"target", {{"node", node}, {"path", path}}}};
    return add("animations", {{"samplers", Json::array({sampler})}, {"channels", Json::array({channel})}});
  }

  /// The text of a .gltf file whose buffer is at `uri`, or else embedded.
  [[nodiscard]] std::string gltf(const std::string& uri = "") const {
    Json document = json;
    if (!binary.empty())
      document["buffers"][0] = {{"byteLength", binary.size()}, {"uri", uri.empty() ? dataUri(binary) : uri}};
    return document.dump(1);
  }

  [[nodiscard]] std::string glb() const {
    Json document = json;
    if (!binary.empty()) document["buffers"][0] = {{"byteLength", binary.size()}};
    std::string text = document.dump();
    text.resize((text.size() + 3) / 4 * 4, ' ');
    const auto word = [](std::size_t value) { return bytesOf(std::vector{static_cast<std::uint32_t>(value)}); };
    std::string chunks = word(text.size()) + "JSON" + text;
    if (!binary.empty()) chunks += word(binary.size()) + std::string("BIN\0", 4) + binary;
    return "glTF" + word(2) + word(12 + chunks.size()) + chunks;
  }
};

/// One triangle, with corners at the origin, +X and +Y. It is mesh 0, node 0, accessor 0 and buffer view 0.
inline GltfBuilder triangleGltf() {
  GltfBuilder builder;
  builder.addMesh({0, 0, 0, 1, 0, 0, 0, 1, 0});
  return builder;
}

inline Json baseColorMaterial(int texture) {
  return {{"pbrMetallicRoughness", {{"baseColorTexture", {{"index", texture}}}}}};
}

}  // namespace tilerast::test
