// What the loader assumes about each JSON value that it reads.
#pragma once

#include <cstdint>
#include <limits>
#include <string_view>

namespace tilerast::scene::loader::schema {

enum class Kind : std::uint8_t { Object, Boolean, Text, Word, Integer, Index, Number, Numbers };

struct Expected {
  Kind kind = Kind::Object;
  std::uint64_t bound = 0;  ///< Integer: the largest. Numbers: how many.
  std::string_view text{};  ///< Word: the choices, with ", " between. Index: the JSON pointer of the array.
};

inline constexpr Expected object{Kind::Object};
inline constexpr Expected boolean{Kind::Boolean};
inline constexpr Expected text{Kind::Text};
inline constexpr Expected number{Kind::Number};
constexpr Expected numbers(std::uint64_t count) { return {Kind::Numbers, count}; }
constexpr Expected upTo(std::uint64_t largest) { return {Kind::Integer, largest}; }
constexpr Expected oneOf(std::string_view words) { return {Kind::Word, 0, words}; }
constexpr Expected indexInto(std::string_view array) { return {Kind::Index, 0, array}; }
inline constexpr Expected integer = upTo(std::numeric_limits<std::int32_t>::max());
inline constexpr Expected byteCount = upTo(std::numeric_limits<std::int64_t>::max());
inline constexpr Expected accessor = indexInto("/accessors");
inline constexpr Expected bufferView = indexInto("/bufferViews");
inline constexpr Expected node = indexInto("/nodes");

inline constexpr std::uint32_t uvSetCount = 8;

/// A path is steps with '.' between: `*` is each element of an array, `%` each member of an object, and `a|b` both of
/// those members. A member may be absent unless its name ends in '!'.
struct Rule {
  std::string_view parent;
  std::string_view path;
  Expected expected;
};

inline constexpr std::string_view meshopt = "bufferViews.*.extensions.EXT_meshopt_compression";
inline constexpr std::string_view primitive = "meshes.*.primitives.*";
inline constexpr std::string_view metallicRoughness = "materials.*.pbrMetallicRoughness";
inline constexpr std::string_view specularGlossiness = "materials.*.extensions.KHR_materials_pbrSpecularGlossiness";
inline constexpr std::string_view light = "extensions.KHR_lights_punctual.lights.*";
inline constexpr std::string_view channel = "animations.*.channels.*";

inline constexpr Rule rules[] = {
    {"buffers.*", "byteLength!", byteCount},
    {"buffers|images.*", "uri", text},
    {"images.*", "bufferView", bufferView},
    {"bufferViews.*", "buffer!", indexInto("/buffers")},
    {"bufferViews.*", "byteOffset|byteLength!", byteCount},
    {"bufferViews.*", "byteStride", upTo(252)},
    {meshopt, "buffer!", indexInto("/buffers")},
    {meshopt, "byteOffset|byteLength!|count!", integer},
    {meshopt, "byteStride!", upTo(256)},
    {meshopt, "mode!", oneOf("ATTRIBUTES, TRIANGLES, INDICES")},
    {meshopt, "filter", oneOf("NONE, OCTAHEDRAL, QUATERNION, EXPONENTIAL")},

    {"accessors.*", "bufferView", bufferView},
    {"accessors.*", "byteOffset|count!", byteCount},
    {"accessors.*", "componentType!", integer},
    {"accessors.*", "normalized", boolean},
    {"accessors.*", "type!", oneOf("SCALAR, VEC2, VEC3, VEC4, MAT2, MAT3, MAT4")},
    {"accessors.*.sparse", "count!", integer},
    {"accessors.*.sparse", "indices!|values!.bufferView!", bufferView},
    {"accessors.*.sparse", "indices|values.byteOffset", integer},
    {"accessors.*.sparse", "indices.componentType!", integer},

    {"meshes.*", "weights.*", number},
    {primitive, "attributes!.%", accessor},
    {primitive, "targets.*.%", accessor},
    {primitive, "indices", accessor},
    {primitive, "material", indexInto("/materials")},
    {primitive, "mode", upTo(6)},
    {primitive, "extensions.KHR_draco_mesh_compression.bufferView!", bufferView},
    {primitive, "extensions.KHR_draco_mesh_compression.attributes!.%", integer},

    {"samplers.*", "magFilter|minFilter|wrapS|wrapT", integer},
    {"textures.*", "sampler", indexInto("/samplers")},
    {"textures.*", "source", indexInto("/images")},
    {"textures.*", "extensions.EXT_texture_webp.source", indexInto("/images")},
    {"materials.*", "alphaMode", oneOf("OPAQUE, MASK, BLEND")},
    {"materials.*", "alphaCutoff", number},
    {"materials.*", "doubleSided", boolean},
    {"materials.*", "emissiveFactor", numbers(3)},
    {"materials.*", "normalTexture.scale", number},
    {"materials.*", "occlusionTexture.strength", number},
    {"materials.*", "extensions.KHR_materials_emissive_strength.emissiveStrength", number},
    {"materials.*", "extensions.KHR_materials_unlit", object},
    {metallicRoughness, "baseColorFactor", numbers(4)},
    {metallicRoughness, "metallicFactor|roughnessFactor", number},
    {specularGlossiness, "diffuseFactor", numbers(4)},
    {specularGlossiness, "specularFactor", numbers(3)},
    {specularGlossiness, "glossinessFactor", number},

    {"cameras.*", "type!", oneOf("perspective, orthographic")},
    {"cameras.*", "perspective.yfov!|znear!|zfar|aspectRatio", number},
    {"cameras.*", "orthographic.xmag!|ymag!|znear!|zfar!", number},
    {light, "type!", oneOf("directional, point, spot")},
    {light, "color", numbers(3)},
    {light, "intensity|range", number},
    {light, "spot.innerConeAngle|outerConeAngle", number},

    {"nodes.*", "children.*", node},
    {"nodes.*", "mesh", indexInto("/meshes")},
    {"nodes.*", "skin", indexInto("/skins")},
    {"nodes.*", "camera", indexInto("/cameras")},
    {"nodes.*", "matrix", numbers(16)},
    {"nodes.*", "translation|scale", numbers(3)},
    {"nodes.*", "rotation", numbers(4)},
    {"nodes.*", "weights.*", number},
    {"nodes.*", "extensions.KHR_lights_punctual.light!", indexInto("/extensions/KHR_lights_punctual/lights")},
    {"nodes.*", "extensions.EXT_mesh_gpu_instancing.attributes!.%", accessor},
    {"skins.*", "joints!.*", node},
    {"skins.*", "inverseBindMatrices", accessor},
    {"scenes.*", "nodes.*", node},
    {"", "scene", indexInto("/scenes")},

    {"animations.*.samplers.*", "input!|output!", accessor},
    {"animations.*.samplers.*", "interpolation", oneOf("STEP, LINEAR, CUBICSPLINE")},
    {channel, "sampler!", integer},
    {channel, "target!.node", node},
    {channel, "target.path!", text},
};

/// Where a material refers to a texture. Each such place follows textureRules.
inline constexpr Rule texturePlaces[] = {
    {"materials.*", "normalTexture|occlusionTexture|emissiveTexture"},
    {metallicRoughness, "baseColorTexture|metallicRoughnessTexture"},
    {specularGlossiness, "diffuseTexture|specularGlossinessTexture"},
};

inline constexpr Rule textureRules[] = {
    {"", "index!", indexInto("/textures")},
    {"", "texCoord", upTo(uvSetCount - 1)},
    {"extensions.KHR_texture_transform", "offset|scale", numbers(2)},
    {"extensions.KHR_texture_transform", "rotation", number},
    {"extensions.KHR_texture_transform", "texCoord", upTo(uvSetCount - 1)},
};

}  // namespace tilerast::scene::loader::schema
