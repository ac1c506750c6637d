#include "rig.hpp"

#include <algorithm>

namespace tilerast::izg::acceptance {
namespace {

void passCorner(OutVertex& out, const InVertex& in, const ShaderInterface& /*shared*/) {
  out.gl_Position = in.attributes[0].v4;
  out.attributes[0].v4 = in.attributes[1].v4;
}

void showColor(OutFragment& out, const InFragment& in, const ShaderInterface& /*shared*/) {
  out.gl_FragColor = in.attributes[0].v4;
}

template <class T>
bool allAre(const std::vector<T>& values, const T& expected) {
  return std::all_of(values.begin(), values.end(), [&](const T& value) { return value == expected; });
}

}  // namespace

Triangle screenTriangle(float depth, const glm::vec4& color) {
  return {{{{-1, -1, depth, 1}, color}, {{4, -1, depth, 1}, color}, {{-1, 4, depth, 1}, color}}};
}

Triangle reversed(const Triangle& triangle) { return {triangle[0], triangle[2], triangle[1]}; }

Rig::Rig(glm::uvec2 pixels) : size(pixels) {
  wipe();
  framebuffer() = {size.x,
                   size.y,
                   false,
                   imageOf(color, size.x, Image::U8, 4),
                   imageOf(depth, size.x, Image::F32, 1),
                   imageOf(stencil, size.x, Image::U8, 1)};
  memory.programs[0] = {passCorner, showColor, {AttribType::VEC4}};
}

void Rig::run() {
  student_GPU_run(memory, commands);
  commands.nofCommands = 0;
}

void Rig::draw(const Triangle& triangle) {
  memory.buffers[0] = {triangle.data(), sizeof triangle};
  memory.vertexArrays[0] = {
      {{0, sizeof(Corner), 0, AttribType::VEC4}, {0, sizeof(Corner), sizeof(glm::vec4), AttribType::VEC4}}};
  pushDrawCommand(commands, 3);
  run();
  memory.buffers[0] = {};
}

void Rig::wipe() {
  const std::size_t pixels = std::size_t{size.x} * size.y;
  color.assign(pixels, Rgba(0));
  depth.assign(pixels, 2);
  stencil.assign(pixels, 0);
}

bool Rig::colorIs(const Rgba& value) const { return allAre(color, value); }
bool Rig::depthIs(float value) const { return allAre(depth, value); }
bool Rig::stencilIs(std::uint8_t value) const { return allAre(stencil, value); }

}  // namespace tilerast::izg::acceptance
