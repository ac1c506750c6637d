// A 3D model in memory. Fields mean what they mean in glTF 2.0.
//
// A loaded Model is consistent whatever its file held: every index is in range, the attribute arrays of a primitive are
// empty or of one length, numbers are finite, the nodes form trees, and names are UTF-8 without control characters.
// It owns all its data, and any number of threads may read it at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <glm/ext/quaternion_float.hpp>
#include <glm/mat3x2.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <tilerast/image.hpp>
#include <tilerast/pipeline.hpp>
#include <tilerast/texture.hpp>

#if defined(GLM_FORCE_QUAT_DATA_WXYZ)
#error "tilerast::scene needs glm's default order of quaternions: do not define GLM_FORCE_QUAT_DATA_WXYZ"
#endif

namespace tilerast::scene {

/// Decoded pixels: tightly packed, top row first, with no colour conversion.
/// An image that is unused, skipped or broken has no pixels, and no material refers to it.
struct Image {
  std::string name;
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  Format format = formats::rgba8;  ///< In a Model, four channels of Unorm8 or Unorm16.
  std::vector<std::byte> pixels;

  [[nodiscard]] ConstImageView view() const { return {pixels, width, height, format}; }
};

/// A material's use of an image.
struct TextureRef {
  std::uint32_t image = 0;  ///< Index into Model::images.
  Sampler sampler{};
  std::uint32_t uvSet = 0;        ///< Index into Primitive::uvSets. Every primitive that uses the material has it.
  glm::mat3x2 uvTransform{1.0F};  ///< The image is sampled at `uvTransform * vec3(uv, 1)`.
};

enum class AlphaMode : std::uint8_t { Opaque, Mask, Blend };

/// The specular half of KHR_materials_pbrSpecularGlossiness. The diffuse half is the material's base colour.
struct SpecularGlossiness {
  glm::vec3 specularFactor{1.0F};
  float glossinessFactor = 1;
  std::optional<TextureRef> texture;  ///< Specular colour (sRGB) in RGB, glossiness in alpha.
};

/// Factors are linear. The defaults are glTF's default material.
struct Material {
  std::string name;
  glm::vec4 baseColorFactor{1.0F};
  float metallicFactor = 1;
  float roughnessFactor = 1;
  glm::vec3 emissiveFactor{0.0F};
  float emissiveStrength = 1;  ///< Multiplies emissiveFactor.
  float normalScale = 1;
  float occlusionStrength = 1;
  std::optional<TextureRef> baseColorTexture;          ///< sRGB.
  std::optional<TextureRef> metallicRoughnessTexture;  ///< Roughness in green, metalness in blue.
  std::optional<TextureRef> normalTexture;
  std::optional<TextureRef> occlusionTexture;  ///< In red.
  std::optional<TextureRef> emissiveTexture;   ///< sRGB.
  AlphaMode alphaMode = AlphaMode::Opaque;
  float alphaCutoff = 0.5F;
  bool doubleSided = false;
  bool unlit = false;
  /// If present, it replaces metalness and roughness, and the base colour factor and texture hold the diffuse ones.
  std::optional<SpecularGlossiness> specularGlossiness;
};

/// Offsets that are added to a primitive's attributes, times a weight. Each array is empty or has one for each vertex.
struct MorphTarget {
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;
  std::vector<glm::vec3> tangents;
};

/// Four joints for each vertex, as indices into Skin::joints, and their weights.
struct JointSet {
  std::vector<glm::u16vec4> joints;
  std::vector<glm::vec4> weights;  ///< A vertex's weights sum to 1 over all the sets.
};

/// Geometry with one material. It has at least one point, line or triangle.
struct Primitive {
  Topology topology = Topology::Triangles;  ///< Triangles, Lines or Points.
  std::uint32_t material = 0;               ///< Index into Model::materials.
  std::vector<std::uint32_t> indices;
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;  ///< Triangles always have them. Points and lines without them are drawn unlit.
  /// The bitangent is `cross(normal, xyz) * w`. Triangles have them if their material has a normal texture.
  std::vector<glm::vec4> tangents;
  std::vector<std::vector<glm::vec2>> uvSets;  ///< None is empty.
  std::vector<glm::vec4> colors;               ///< Linear. Empty means white.
  std::vector<JointSet> jointSets;             ///< None is empty.
  std::vector<MorphTarget> morphTargets;       ///< As many as Mesh::morphWeights.
};

struct Mesh {
  std::string name;
  std::vector<Primitive> primitives;
  std::vector<float> morphWeights;  ///< At rest.
};

/// Scales, then rotates, then translates.
struct Transform {
  glm::vec3 translation{0.0F};
  glm::quat rotation{1.0F, 0.0F, 0.0F, 0.0F};
  glm::vec3 scale{1.0F};
};

struct Node {
  std::string name;
  std::vector<std::uint32_t> children;  ///< No node has two parents.
  Transform transform;                  ///< Relative to the parent.
  std::optional<glm::mat4> matrix;      ///< Replaces `transform`. Such a node's transform is never animated.
  std::optional<std::uint32_t> mesh;
  std::optional<std::uint32_t> skin;  ///< Only with a mesh whose primitives all have joints, all within the skin.
  std::optional<std::uint32_t> camera;
  std::optional<std::uint32_t> light;
  std::vector<float> morphWeights;   ///< At rest; as many as the mesh has.
  std::vector<glm::mat4> instances;  ///< If any, the mesh is drawn once at each, relative to this node.
};

struct Skin {
  std::string name;
  std::vector<std::uint32_t> joints;           ///< Nodes.
  std::vector<glm::mat4> inverseBindMatrices;  ///< One for each joint.
};

enum class Projection : std::uint8_t { Perspective, Orthographic };

/// Looks along its node's -Z, with +Y up.
struct Camera {
  std::string name;
  Projection projection = Projection::Perspective;
  float verticalFov = 0.8F;          ///< Perspective: radians.
  std::optional<float> aspectRatio;  ///< Perspective: width over height. If absent, that of the picture.
  glm::vec2 halfSize{1.0F};          ///< Orthographic: half the width and height of the view.
  float nearPlane = 0.1F;
  std::optional<float> farPlane;  ///< Absent for an infinite perspective.
};

enum class LightKind : std::uint8_t { Directional, Point, Spot };

/// Shines along its node's -Z.
struct Light {
  std::string name;
  LightKind kind = LightKind::Directional;
  glm::vec3 color{1.0F};
  float intensity = 1;                ///< Lux for a directional light, otherwise candela.
  std::optional<float> range;         ///< Absent for unlimited.
  float innerConeAngle = 0;           ///< Spot: radians from the axis.
  float outerConeAngle = 0.7853982F;  ///< Spot: radians from the axis.
};

struct Scene {
  std::string name;
  std::vector<std::uint32_t> roots;  ///< Nodes. None is listed twice or lies below another.
};

enum class AnimatedProperty : std::uint8_t { Translation, Rotation, Scale, MorphWeights };
enum class Interpolation : std::uint8_t { Step, Linear, CubicSpline };

/// The keyframes of one property of one node.
struct AnimationChannel {
  std::uint32_t node = 0;
  AnimatedProperty property = AnimatedProperty::Translation;
  Interpolation interpolation = Interpolation::Linear;
  std::vector<float> times;  ///< Seconds; at least one, never decreasing.
  /// For each time, 3 numbers, a quaternion as x, y, z, w, or one number for each morph target.
  /// A cubic spline has three such groups for each time: in-tangent, value, out-tangent.
  std::vector<float> values;
};

struct Animation {
  std::string name;
  std::vector<AnimationChannel> channels;
};

struct Model {
  std::vector<Image> images;
  std::vector<Material> materials;  ///< The file's, then the default material if a primitive needs it.
  std::vector<Mesh> meshes;
  std::vector<Node> nodes;
  std::vector<Skin> skins;
  std::vector<Camera> cameras;
  std::vector<Light> lights;
  std::vector<Scene> scenes;  ///< At least one. A file with none gets one that holds all its root nodes.
  std::uint32_t defaultScene = 0;
  std::vector<Animation> animations;
  std::vector<std::string> warnings;  ///< One sentence for each thing that was left out or repaired.
};

}  // namespace tilerast::scene
