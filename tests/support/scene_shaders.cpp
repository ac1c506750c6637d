#include <tilerast/shader.hpp>

#include "support/scene_uniforms.hpp"

namespace tilerast::test {

TILERAST_SHADERS_BEGIN

struct NarrowVaryings {
  vec4 color;
  vec3 coord;
  struct {
    vec4 color;
    UInt tag;
  } flat;
};

struct WideVaryings {
  vec4 color;
  vec3 coord;
  struct {
    vec4 color;
    UInt tag;
  } flat;
  vec4 extra[kExtraVaryings];
};

struct AllOutputs {
  vec4 color[limits::colorTargets];
};

template <class S, ShaderKind kind>
struct VertexStage {
  using Uniforms = SceneUniforms;
  using Varyings = std::conditional_t<kind == ShaderKind::Wide, WideVaryings, NarrowVaryings>;
  static constexpr int clipDistances = kind == ShaderKind::Clipping ? limits::clipDistances : 0;
  static constexpr bool writesPointSize = kind == ShaderKind::Clipping;

  static vec4 vertex(const Uniforms& u, Vertex<S>& in, Varyings& out) {
    auto position = in.template attribute<vec4>(kPosition);
    position = vec4(position.xy() + in.template attribute<vec2>(kShift) * position.w, position.z, position.w);
    const auto tag = in.template attribute<uvec4>(kTag);
    out.color = in.template attribute<vec4>(kColor) * u.tint;
    out.coord = in.template attribute<vec3>(kCoord);
    if (u.textureUse == TextureUse::InVertex) out.color = textureLod(in.sampler(0), out.coord, u.level);
    out.flat.color = out.color;
    out.flat.tag = tag.x + tag.y * 3 + tag.w * 5 + UInt(in.vertexId() * 7 + in.instanceId() * 11) + in.drawId() * 13;
    if constexpr (kind == ShaderKind::Wide) {
      for (int i = 0; i < kExtraVaryings; ++i)
        out.extra[i] = in.template attribute<vec4>(kFirstExtra + i % kExtraAttributes);
    }
    if constexpr (kind == ShaderKind::Clipping) {
      in.setPointSize(out.coord.z);
      for (int i = 0; i < clipDistances; ++i) {
        const glm::vec4& plane = u.planes[i];
        in.setClipDistance(i, position.x * plane.x + position.y * plane.y + position.w * plane.z + plane.w);
      }
    }
    return position;
  }
};

template <class S, ShaderKind kind>
struct BothStages : VertexStage<S, kind> {
  using Varyings = typename VertexStage<S, kind>::Varyings;
  using Output = std::conditional_t<kind == ShaderKind::Wide, AllOutputs, vec4>;
  static constexpr bool testsBeforeDiscard = kind == ShaderKind::DiscardingAfterTests;
  static constexpr bool mayDiscard = kind == ShaderKind::Discarding || testsBeforeDiscard;
  static constexpr bool writesDepth = kind == ShaderKind::DepthWriting;
  static constexpr bool usesPointCoord = kind == ShaderKind::Clipping;
  static constexpr bool usesQuads = kind == ShaderKind::Quads;

  static vec4 textured(const SceneUniforms& u, const Varyings& in, Fragment<S>& f) {
    const vec3 coord = u.coordAt0 + u.coordPerX * f.fragCoord().x + u.coordPerY * f.fragCoord().y;
    const SampledTexture texture = f.sampler(0);
    switch (u.textureUse) {
      case TextureUse::Level: return textureLod(texture, coord, u.level);
      case TextureUse::Gradients: return textureGrad(texture, coord, vec3(u.coordPerX), vec3(u.coordPerY));
      case TextureUse::Fetch: return texelFetch(texture, ivec3(coord), static_cast<int>(u.level));
      case TextureUse::Compare: return vec4(textureCompare(texture, coord, u.reference, u.level));
      default: break;
    }
    if constexpr (usesQuads) return f.texture(0, in.coord, Float(u.level));
    return u.level == 0 ? f.texture(0, &Varyings::coord) : f.texture(0, &Varyings::coord, Float(u.level));
  }

  static vec4 identity(const UInt& tag, const uvec2& pixel, std::uint32_t index) {
    return {uintBitsToFloat(tag), uintBitsToFloat(tag * 0x9E3779B1 + index), uintBitsToFloat(pixel.x),
            uintBitsToFloat(pixel.y)};
  }

  static Output fragment(const SceneUniforms& u, const Varyings& in, Fragment<S>& f) {
    const uvec2 pixel(f.fragCoord().xy());
    vec4 color = u.flatShaded ? in.flat.color : in.color;
    if (u.marksBackFaces) where(!f.frontFacing(), color.z) = 1 - color.z;
    if constexpr (usesPointCoord) {
      if (u.showsPointCoord) color = vec4(f.pointCoord(), color.z, color.w);
    }
    if constexpr (usesQuads) color = vec4(f.dFdx(color.x) + 0.5F, f.dFdy(color.y) + 0.5F, color.z, color.w);
    if (u.textureUse != TextureUse::None && u.textureUse != TextureUse::InVertex) color = textured(u, in, f);
    if constexpr (mayDiscard) f.discard(u.discards && ((pixel.x + pixel.y * 2 + in.flat.tag) & 3) == 0);
    if constexpr (writesDepth) f.setDepth(Float((pixel.x + in.flat.tag) & 15) / 16);

    if constexpr (kind == ShaderKind::Wide) {
      AllOutputs out;
      for (std::uint32_t i = 0; i < limits::colorTargets; ++i) {
        out.color[i] = (u.integerOutputs >> i & 1) != 0 ? identity(in.flat.tag, pixel, i)
                                                        : color * 0.25F + in.extra[i] * 0.5F + in.extra[i + 5] * 0.25F;
      }
      return out;
    } else {
      return (u.integerOutputs & 1) != 0 ? identity(in.flat.tag, pixel, 0) : color;
    }
  }
};

template <ShaderKind kind>
struct Shaded : BothStages<Shaded<kind>, kind> {};

struct DepthOnly : VertexStage<DepthOnly, ShaderKind::DepthOnly> {};

struct Emitting : BothStages<Emitting, ShaderKind::Emitting> {
  static constexpr int maxEmitted = 2;

  static Corner<Emitting> shifted(const SceneUniforms& u, Corner<Emitting> corner) {
    corner.position.x += corner.position.w * u.copyShift.x;
    corner.position.y += corner.position.w * u.copyShift.y;
    corner.varyings.flat.tag += 1;
    return corner;
  }

  static void primitive(const SceneUniforms& u, Primitive<Emitting>& p) {
    const Int id = p.primitiveId() + p.instanceId();
    p.emitTriangle(p.corner(0), p.corner(1), p.corner(2), (id & 2) == 0);
    p.emitTriangle(shifted(u, p.corner(2)), shifted(u, p.corner(1)), shifted(u, p.corner(0)), (id & 1) == 0);
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(plainShader, Shaded<ShaderKind::Plain>)
TILERAST_EXPORT_SHADER(depthOnlyShader, DepthOnly)
TILERAST_EXPORT_SHADER(discardingShader, Shaded<ShaderKind::Discarding>)
TILERAST_EXPORT_SHADER(discardingAfterTestsShader, Shaded<ShaderKind::DiscardingAfterTests>)
TILERAST_EXPORT_SHADER(depthWritingShader, Shaded<ShaderKind::DepthWriting>)
TILERAST_EXPORT_SHADER(clippingShader, Shaded<ShaderKind::Clipping>)
TILERAST_EXPORT_SHADER(quadsShader, Shaded<ShaderKind::Quads>)
TILERAST_EXPORT_SHADER(emittingShader, Emitting)
TILERAST_EXPORT_SHADER(wideShader, Shaded<ShaderKind::Wide>)

#if defined(TILERAST_TARGET_IS_FIRST)
Shader simdSceneShader(ShaderKind kind) {
  const std::array shaders = {plainShader,        depthOnlyShader, discardingShader, discardingAfterTestsShader,
                              depthWritingShader, clippingShader,  quadsShader,      emittingShader,
                              wideShader};
  return shaders.at(static_cast<std::size_t>(kind))();
}
#endif

}  // namespace tilerast::test
