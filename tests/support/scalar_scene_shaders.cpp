#include <tilerast/scalar_shader.hpp>

#include "support/scene_shading.hpp"

namespace tilerast::test {
namespace {

template <class S, ShaderKind kind>
struct VertexStage {
  using Uniforms = SceneUniforms;
  using Varyings = SceneVaryings;
  static constexpr int clipDistances = kind == ShaderKind::Clipping ? limits::clipDistances : 0;
  static constexpr bool writesPointSize = kind == ShaderKind::Clipping;

  static glm::vec4 vertex(const Uniforms& u, ScalarVertex<S>& in, Varyings& out) {
    const glm::vec4 position = shadeVertex(kind, u, in, out);
    if (u.textureUse == TextureUse::InVertex) out.flat.color = out.color = in.textureLod(0, out.coord, u.level);
    if constexpr (kind == ShaderKind::Clipping) {
      in.setPointSize(out.coord.z);
      for (int i = 0; i < clipDistances; ++i) in.setClipDistance(i, clipDistance(u.planes[i], position));
    }
    return position;
  }
};

struct DepthOnly : VertexStage<DepthOnly, ShaderKind::DepthOnly> {};

template <ShaderKind kind>
struct Shaded : VertexStage<Shaded<kind>, kind> {
  using Output = std::array<glm::vec4, kind == ShaderKind::Wide ? limits::colorTargets : 1>;
  static constexpr bool testsBeforeDiscard = kind == ShaderKind::DiscardingAfterTests;
  static constexpr bool mayDiscard = kind == ShaderKind::Discarding || testsBeforeDiscard;
  static constexpr bool writesDepth = kind == ShaderKind::DepthWriting;
  static constexpr bool usesPointCoord = kind == ShaderKind::Clipping;

  static Output fragment(const SceneUniforms& u, const SceneVaryings& in, ScalarFragment<Shaded>& f) {
    const glm::vec2 centre(f.fragCoord());
    FragmentInputs fragment{glm::uvec2(centre), f.frontFacing(), {}};
    if constexpr (usesPointCoord) fragment.pointCoord = f.pointCoord();
    if constexpr (mayDiscard) f.discard(isDiscarded(u, in, fragment.pixel));
    if constexpr (writesDepth) f.setDepth(writtenDepth(in, fragment.pixel));
    glm::vec4 color = u.textureUse == TextureUse::Level
                          ? f.textureLod(0, u.coordAt0 + u.coordPerX * centre.x + u.coordPerY * centre.y, u.level)
                          : shadeColor(u, in, fragment);
    if (u.textureUse == TextureUse::Varying) color = f.texture(0, &SceneVaryings::coord);
    Output out;
    for (std::uint32_t i = 0; i < out.size(); ++i) out[i] = shadeOutput(kind, u, in, color, fragment.pixel, i);
    return out;
  }
};

}  // namespace

Shader scalarSceneShader(ShaderKind kind) {
  switch (kind) {
    case ShaderKind::Plain: return scalarShader<Shaded<ShaderKind::Plain>>();
    case ShaderKind::DepthOnly: return scalarShader<DepthOnly>();
    case ShaderKind::Discarding: return scalarShader<Shaded<ShaderKind::Discarding>>();
    case ShaderKind::DiscardingAfterTests: return scalarShader<Shaded<ShaderKind::DiscardingAfterTests>>();
    case ShaderKind::DepthWriting: return scalarShader<Shaded<ShaderKind::DepthWriting>>();
    case ShaderKind::Clipping: return scalarShader<Shaded<ShaderKind::Clipping>>();
    case ShaderKind::Wide: return scalarShader<Shaded<ShaderKind::Wide>>();
    default: return {};
  }
}

}  // namespace tilerast::test
