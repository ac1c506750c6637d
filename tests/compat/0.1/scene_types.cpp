// Each struct of tilerast::scene is made from a list in the order of its fields, and with its defaults.
#include <tilerast/scene.hpp>

#include "check.hpp"

namespace {
using namespace tilerast;
using namespace tilerast::scene;

void enumerators() {
  CHECK(counts({TextureSelection::All, TextureSelection::BaseColor, TextureSelection::None}));
  CHECK(counts({AlphaMode::Opaque, AlphaMode::Mask, AlphaMode::Blend}));
  CHECK(counts({Projection::Perspective, Projection::Orthographic}));
  CHECK(counts({LightKind::Directional, LightKind::Point, LightKind::Spot}));
  using P = AnimatedProperty;
  CHECK(counts({P::Translation, P::Rotation, P::Scale, P::MorphWeights}));
  CHECK(counts({Interpolation::Step, Interpolation::Linear, Interpolation::CubicSpline}));
  CHECK(counts({Shading::Pbr, Shading::Lambert, Shading::Unlit, Shading::Normals, Shading::Wireframe}));
  CHECK(counts({TextureFilter::FromModel, TextureFilter::Trilinear, TextureFilter::Nearest}));
}

void loadOptions() {
  const LoadOptions options{"root", 2, TextureSelection::None, LoadLimits{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}};
  CHECK(options.assetRoot == "root" && options.threads == 2 && options.textures == TextureSelection::None);
  const LoadLimits& l = options.limits;
  CHECK(l.fileBytes == 1 && l.geometryBytes == 2 && l.imageBytes == 3 && l.jsonDepth == 4 && l.jsonObjects == 5);
  CHECK(l.jsonValues == 6 && l.materials == 7 && l.polygonCorners == 8 && l.nodeDepth == 9 && l.instances == 10);
  CHECK(l.drawnCorners == 11 && LoadOptions{}.threads == 0 && LoadOptions{}.textures == TextureSelection::All);
  const LoadLimits d;  // These may rise.
  CHECK(d.fileBytes >= 2ULL << 30 && d.geometryBytes >= 4ULL << 30 && d.imageBytes >= 4ULL << 30 && d.jsonDepth >= 64);
  CHECK(d.jsonObjects >= 1 << 21 && d.jsonValues >= 1 << 24 && d.materials >= 1 << 17 && d.polygonCorners >= 1 << 12);
  CHECK(d.nodeDepth >= 1024 && d.instances >= 1 << 22 && d.drawnCorners >= 1ULL << 32);
}

void materials() {
  const Image image{"i", 2, 3, formats::r8, std::vector<std::byte>(6)};
  CHECK(image.name == "i" && image.width == 2 && image.height == 3 && image.format.channelCount == 1);
  CHECK(image.view().memory.data() == image.pixels.data() && Image{}.format.channelCount == 4);
  const TextureRef ref{1, {Filter::Nearest}, 2, glm::mat3x2(3)};
  CHECK(ref.image == 1 && ref.sampler.magFilter == Filter::Nearest && ref.uvSet == 2 && ref.uvTransform[0].x == 3);
  CHECK(TextureRef{}.uvSet == 0 && TextureRef{}.uvTransform == glm::mat3x2(1));
  const SpecularGlossiness gloss{glm::vec3(2), 3, ref};
  CHECK(gloss.specularFactor.x == 2 && gloss.glossinessFactor == 3 && gloss.texture);
  CHECK(SpecularGlossiness{}.specularFactor == glm::vec3(1) && SpecularGlossiness{}.glossinessFactor == 1);

  const Material m{"m",
                   glm::vec4(2),
                   3,
                   4,
                   glm::vec3(5),
                   6,
                   7,
                   8,
                   TextureRef{1},
                   TextureRef{2},
                   TextureRef{3},
                   TextureRef{4},
                   TextureRef{5},
                   AlphaMode::Mask,
                   9,
                   true,
                   false,
                   gloss};
  const auto imageOf = [](const std::optional<TextureRef>& use) { return use ? use->image : 0; };
  CHECK(m.name == "m" && m.baseColorFactor.x == 2 && m.metallicFactor == 3 && m.roughnessFactor == 4);
  CHECK(m.emissiveFactor.x == 5 && m.emissiveStrength == 6 && m.normalScale == 7 && m.occlusionStrength == 8);
  CHECK(imageOf(m.baseColorTexture) == 1 && imageOf(m.metallicRoughnessTexture) == 2 && imageOf(m.normalTexture) == 3);
  CHECK(imageOf(m.occlusionTexture) == 4 && imageOf(m.emissiveTexture) == 5 && m.alphaMode == AlphaMode::Mask);
  CHECK(m.alphaCutoff == 9 && m.doubleSided && !m.unlit && m.specularGlossiness);
  const Material d;
  CHECK(d.baseColorFactor == glm::vec4(1) && d.metallicFactor == 1 && d.roughnessFactor == 1);
  CHECK(d.emissiveFactor == glm::vec3(0) && d.emissiveStrength == 1 && d.normalScale == 1 && d.occlusionStrength == 1);
  CHECK(d.alphaMode == AlphaMode::Opaque && d.alphaCutoff == 0.5F && !d.doubleSided && !d.unlit);
}

void geometry() {
  const MorphTarget morph{{glm::vec3(1)}, {glm::vec3(2)}, {glm::vec3(3)}};
  CHECK(morph.positions[0].x == 1 && morph.normals[0].x == 2 && morph.tangents[0].x == 3);
  const JointSet set{{glm::u16vec4(1)}, {glm::vec4(2)}};
  CHECK(set.joints[0].x == 1 && set.weights[0].x == 2);
  const Primitive p{Topology::Points, 1,     {2},    {glm::vec3(3)}, {glm::vec3(4)}, {glm::vec4(5)}, {{glm::vec2(6)}},
                    {glm::vec4(7)},   {set}, {morph}};
  CHECK(p.topology == Topology::Points && p.material == 1 && p.indices[0] == 2 && p.positions[0].x == 3);
  CHECK(p.normals[0].x == 4 && p.tangents[0].x == 5 && p.uvSets[0][0].x == 6 && p.colors[0].x == 7);
  CHECK(p.jointSets.size() == 1 && p.morphTargets.size() == 1 && Primitive{}.topology == Topology::Triangles);
  const Mesh mesh{"m", {p}, {2}};
  CHECK(mesh.name == "m" && mesh.primitives.size() == 1 && mesh.morphWeights[0] == 2);
}

void hierarchy() {
  const Transform t{glm::vec3(1), glm::quat(2, 0, 0, 0), glm::vec3(3)};
  CHECK(t.translation.x == 1 && t.rotation.w == 2 && t.scale.x == 3);
  CHECK(Transform{}.translation == glm::vec3(0) && Transform{}.rotation.w == 1 && Transform{}.scale == glm::vec3(1));
  const Node n{"n", {1}, t, glm::mat4(2), 3U, 4U, 5U, 6U, {7}, {glm::mat4(8)}};
  CHECK(n.name == "n" && n.children[0] == 1 && n.transform.scale.x == 3 && n.matrix == glm::mat4(2) && n.mesh == 3U);
  CHECK(n.skin == 4U && n.camera == 5U && n.light == 6U && n.morphWeights[0] == 7 && n.instances[0] == glm::mat4(8));
  const Skin skin{"s", {1}, {glm::mat4(2)}};
  CHECK(skin.name == "s" && skin.joints[0] == 1 && skin.inverseBindMatrices[0] == glm::mat4(2));
  const Camera c{"c", Projection::Orthographic, 1, 2.0F, glm::vec2(3), 4, 5.0F};
  CHECK(c.name == "c" && c.projection == Projection::Orthographic && c.verticalFov == 1 && c.aspectRatio == 2.0F);
  CHECK(c.halfSize.x == 3 && c.nearPlane == 4 && c.farPlane == 5.0F && Camera{}.projection == Projection::Perspective);
  const Light l{"l", LightKind::Spot, glm::vec3(2), 3, 4.0F, 5, 6};
  CHECK(l.name == "l" && l.kind == LightKind::Spot && l.color.x == 2 && l.intensity == 3 && l.range == 4.0F);
  CHECK(l.innerConeAngle == 5 && l.outerConeAngle == 6 && Light{}.kind == LightKind::Directional);
  const AnimationChannel a{1, AnimatedProperty::Scale, Interpolation::Step, {2}, {3}};
  CHECK(a.node == 1 && a.property == AnimatedProperty::Scale && a.interpolation == Interpolation::Step);
  CHECK(a.times[0] == 2 && a.values[0] == 3 && AnimationChannel{}.interpolation == Interpolation::Linear);

  const Model m{{Image{}}, {Material{}},          {Mesh{}}, {n}, {skin}, {c}, {l}, {Scene{"s", {1}}},
                2,         {Animation{"a", {a}}}, {"w"}};
  CHECK(m.images.size() == 1 && m.materials.size() == 1 && m.meshes.size() == 1 && m.nodes.size() == 1);
  CHECK(m.skins.size() == 1 && m.cameras.size() == 1 && m.lights.size() == 1 && m.defaultScene == 2);
  CHECK(m.scenes[0].name == "s" && m.scenes[0].roots[0] == 1 && m.warnings[0] == "w");
  CHECK(m.animations[0].name == "a" && m.animations[0].channels.size() == 1);
}

void poses() {
  const MeshInstance i{1, 2, glm::mat4(3), 4, 5, 6, 7};
  CHECK(i.node == 1 && i.mesh == 2 && i.world == glm::mat4(3) && i.firstJoint == 4 && i.jointCount == 5);
  CHECK(i.firstMorphWeight == 6 && i.morphWeightCount == 7);
  const PosedCamera c{1, 2, glm::mat4(3)};
  CHECK(c.node == 1 && c.camera == 2 && c.world == glm::mat4(3));
  const PosedLight l{1, 2, glm::vec3(3), glm::vec3(4)};
  CHECK(l.node == 1 && l.light == 2 && l.position.x == 3 && l.direction.x == 4);
  const PoseDesc desc{1U, 2U, 3};
  CHECK(desc.scene == 1U && desc.animation == 2U && desc.time == 3 && !PoseDesc{}.animation && PoseDesc{}.time == 0);
}

void frames() {
  const ViewDesc v{glm::vec3(1), glm::vec3(2), 3, 4.0F};
  CHECK(v.eye == glm::vec3(1) && v.target == glm::vec3(2) && v.verticalFov == 3 && v.nearPlane == 4.0F);
  CHECK(near(ViewDesc{}.verticalFov, 0.7854F));
  const RendererDesc r{Shading::Unlit, TextureFilter::Nearest, {{}, 1}, 2, 3};
  CHECK(r.shading == Shading::Unlit && r.filter == TextureFilter::Nearest && r.environment.width == 1);
  CHECK(r.detailError == 2 && r.threads == 3 && RendererDesc{}.detailError == 0 && RendererDesc{}.threads == 0);
  CHECK(RendererDesc{}.shading == Shading::Pbr && RendererDesc{}.filter == TextureFilter::FromModel);
  const FrameDesc f{{{}, 1},
                    View{glm::mat4(2), glm::mat4(3)},
                    Box{glm::vec3(4), glm::vec3(5)},
                    glm::vec3(6),
                    7,
                    glm::vec4(8),
                    9,
                    glm::uvec2(10),
                    glm::uvec2(11),
                    {{}, 12},
                    {{}, 13}};
  CHECK(f.color.width == 1 && f.view.worldToEye == glm::mat4(2) && f.view.projection == glm::mat4(3));
  CHECK(f.bounds.min.x == 4 && f.bounds.max.x == 5 && f.light == glm::vec3(6) && f.samples == 7);
  CHECK(f.background == glm::vec4(8) && f.exposure == 9 && f.wholeSize.x == 10 && f.origin.x == 11);
  CHECK(f.depth.width == 12 && f.ids.width == 13 && FrameDesc{}.samples == 4 && FrameDesc{}.exposure == 0);
}

}  // namespace

void checkSceneTypes() { runAll({enumerators, loadOptions, materials, geometry, hierarchy, poses, frames}); }
