// Values cross between lanes and structs by vector transposes, so a call costs a 16-byte copy for each attribute.
#include "gpu/foreign_shaders.hpp"

#include <utility>

#include <tilerast/shader.hpp>

#include "gpu/padding.hpp"

namespace tilerast::izg::detail {
TILERAST_SHADERS_BEGIN

template <std::size_t smoothCount, std::size_t flatCount>
struct ForeignVaryings {
  vec4 smooth[smoothCount];
  vec4 flat[flatCount];
};
template <std::size_t smoothCount>
struct ForeignVaryings<smoothCount, 0> {
  vec4 smooth[smoothCount];
};
template <>
struct ForeignVaryings<0, 0> {};

template <class Call, std::uint32_t... indices>
TILERAST_INLINE void forEach(const Call& call, std::integer_sequence<std::uint32_t, indices...> /*indices*/) {
  (call(indices), ...);
}

/// Up to `size` attributes of every lane, as plain vectors.
template <std::size_t size>
class Staging {
 public:
  TILERAST_INLINE explicit Staging(const Routes& routes) : routes_(routes) {}

  TILERAST_INLINE void unpack(const vec4* varyings) {
    for (std::size_t i = 0; i != size; ++i) values_[i] = unpackLanes(varyings[i]);
  }
  TILERAST_INLINE void read(std::uint32_t lane, Attrib* attributes) const {
    for (std::size_t i = 0; i != size && i < routes_.count; ++i) attributes[routes_.attribute[i]].v4 = values_[i][lane];
  }
  TILERAST_INLINE void write(std::uint32_t lane, const Attrib* attributes) {
    for (std::size_t i = 0; i != size; ++i) values_[i][lane] = attributes[routes_.attribute[i]].v4;
  }
  TILERAST_INLINE void pack(vec4* varyings) const {
    for (std::size_t i = 0; i != size; ++i) varyings[i] = padWithOnes(packLanes(values_[i]), routes_.components[i]);
  }

 private:
  Routes routes_;
  std::array<PerLane<glm::vec4>, size> values_;
};

template <std::size_t smoothCount, std::size_t flatCount, bool withColor = true>
struct Foreign {
  using Uniforms = ForeignUniforms;
  using Varyings = ForeignVaryings<smoothCount, flatCount>;
  using Color = std::conditional_t<withColor, vec4, void>;
  static constexpr bool mayDiscard = true;
  static constexpr bool testsBeforeDiscard = true;

  static vec4 vertex(const Uniforms& u, Vertex<Foreign>& in, [[maybe_unused]] Varyings& out) {
    PerLane<glm::vec4> inputs[maxAttribs];
    for (std::uint32_t i = 0; i < maxAttribs; ++i)
      inputs[i] = unpackLanes(padWithOnes(in.template attribute<vec4>(i), u.inputs[i]));
    const PerLane<std::int32_t> ids = unpackLanes(in.vertexId());

    PerLane<glm::vec4> positions;
    Staging<smoothCount> smooth(u.smooth);
    Staging<flatCount> flat(u.flat);
    InVertex input;
    OutVertex output;
    for (std::uint32_t lane = 0, live = in.liveLanes(); lane < positions.size(); ++lane) {
      if (lane < live) {
        for (std::uint32_t i = 0; i < maxAttribs; ++i) input.attributes[i].v4 = inputs[i][lane];
        input.gl_VertexID = ids[lane];
        output = OutVertex();
        u.vertexShader(output, input, u.shared);
      }
      positions[lane] = output.gl_Position;
      smooth.write(lane, output.attributes);
      flat.write(lane, output.attributes);
    }
    if constexpr (smoothCount > 0) smooth.pack(out.smooth);
    if constexpr (flatCount > 0) flat.pack(out.flat);
    return packLanes(positions);
  }

  static Color fragment(const Uniforms& u, [[maybe_unused]] const Varyings& in, Fragment<Foreign>& f) {
    const PerLane<glm::vec4> coordinates = unpackLanes(vec4(f.fragCoord().xyz(), 1));
    Staging<smoothCount> smooth(u.smooth);
    Staging<flatCount> flat(u.flat);
    if constexpr (smoothCount > 0) smooth.unpack(in.smooth);
    if constexpr (flatCount > 0) flat.unpack(in.flat);

    const FragmentShader shader = u.fragmentShader;
    [[maybe_unused]] PerLane<glm::vec4> colors{};
    std::int32_t discarded = 0;  // A bit for each lane.
    InFragment input;
    const auto shade = [&](std::uint32_t lane) {
      input.gl_FragCoord = coordinates[lane];
      smooth.read(lane, input.attributes);
      flat.read(lane, input.attributes);
      OutFragment output;
      shader(output, input, u.shared);
      if constexpr (withColor) colors[lane] = output.gl_FragColor;
      discarded |= static_cast<std::int32_t>(output.discard) << lane;
    };
    if (!withColor && f.liveLanes() == coordinates.size()) {
      // Shadow shaders are so short that the mispredicted end of a loop would cost as much as the calls.
      forEach(shade, std::make_integer_sequence<std::uint32_t, PerLane<int>().size()>());
    } else {
      for (std::uint32_t lane = 0; lane < f.liveLanes(); ++lane) shade(lane);
    }
    constexpr PerLane<std::int32_t> kLaneBits = {1,   2,   4,    8,    16,   32,   64,    128,
                                                 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    f.discard((packLanes(kLaneBits) & discarded) != 0);
    if constexpr (withColor) return clamp(packLanes(colors), 0, 1);
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(foreignShader0, Foreign<0, 0>)
TILERAST_EXPORT_SHADER(foreignShader1, Foreign<1, 0>)
TILERAST_EXPORT_SHADER(foreignShader2, Foreign<2, 0>)
TILERAST_EXPORT_SHADER(foreignShader4, Foreign<4, 0>)
TILERAST_EXPORT_SHADER(foreignShader3And1, Foreign<3, 1>)
TILERAST_EXPORT_SHADER(foreignShader2And4, Foreign<2, 4>)
TILERAST_EXPORT_SHADER(foreignDepthShader, Foreign<0, 0, false>)

}  // namespace tilerast::izg::detail
