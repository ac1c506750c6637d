// What the parts of the core program share.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <glm/glm.hpp>

#include <tilerast/tilerast.hpp>

#include "check.hpp"

void checkCoreTypes();
void checkCommands();
void checkScalarShaders();
void checkSimdShaders();

/// 4 x 4 pixels of float colour, with depth and stencil.
struct Canvas {
  std::array<glm::vec4, 16> color{};
  std::array<float, 16> depth{};
  std::array<std::uint8_t, 16> stencil{};

  tilerast::ImageView view() { return {tilerast::asBytes(color), 4, 4, tilerast::formats::rgba32f}; }
  tilerast::PassDesc pass() {
    return {{{{view()}}},
            {{tilerast::asBytes(depth), 4, 4, tilerast::formats::depth32f}},
            {{tilerast::asBytes(stencil), 4, 4, tilerast::formats::stencil8}}};
  }
  [[nodiscard]] glm::vec4 at(int x, int y) const { return color[4 * y + x]; }
};

inline bool near(const glm::vec4& a, const glm::vec4& b) { return glm::distance(a, b) < 0.01F; }

/// A counter-clockwise triangle that covers the view.
inline const std::array<glm::vec2, 3> kCover = {{{-1, -1}, {3, -1}, {-1, 3}}};

/// 4 x 4 texels whose red is x and whose green is y, with mipmaps.
inline tilerast::Texture rampTexture() {
  Canvas canvas;
  for (int i = 0; i < 16; ++i) canvas.color[i] = {i % 4, i / 4, 0, 1};
  return tilerast::Texture::create(canvas.view()).value();
}

/// Draws the first vertices of kCover into the pass, after `prepare` has recorded its own state.
template <class Prepare>
void drawCover(const tilerast::PassDesc& pass, const tilerast::PipelineDesc& pipeline, std::uint32_t vertices,
               const Prepare& prepare) {
  tilerast::CommandBuffer commands;
  commands.beginPass(pass);
  commands.setPipeline(tilerast::Pipeline::create(pipeline).value());
  commands.setAttributes({{tilerast::asBytes(kCover), 2}});
  commands.setTextures({{rampTexture()}});
  commands.setDrawId(7);
  prepare(commands);
  commands.draw({vertices, 1, 0, 5});
  commands.endPass();
  tilerast::Device::create().value().submit(commands).orThrow();
}
inline void drawCover(const tilerast::PassDesc& pass, const tilerast::PipelineDesc& pipeline,
                      std::uint32_t vertices = 3) {
  drawCover(pass, pipeline, vertices, [](tilerast::CommandBuffer&) {});
}

// Scalar and SIMD shaders are held to the same pictures.
void checkSurfaceShader(tilerast::Shader shader);
void checkPointShader(tilerast::Shader shader);
void checkDepthOnlyShader(tilerast::Shader shader);
