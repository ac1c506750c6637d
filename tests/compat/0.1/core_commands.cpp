// Devices, textures and every command.
#include <stdexcept>
#include <string>
#include <utility>

#include <tilerast/scalar_shader.hpp>

#include "core.hpp"

namespace {
using namespace tilerast;

/// The uniform colour, plus the red, green and blue at the middle of texture 0.
struct Paint {
  using Uniforms = glm::vec4;
  struct Varyings {};
  static glm::vec4 vertex(const Uniforms&, ScalarVertex<Paint>& in, Varyings&) { return in.attribute<glm::vec4>(0); }
  static glm::vec4 fragment(const Uniforms& color, const Varyings&, ScalarFragment<Paint>& f) {
    return color + glm::vec4(glm::vec3(f.textureLod(0, glm::vec2(0.5F), 0)), 0);
  }
};

const glm::vec4 kRed(1, 0, 0, 1), kGreen(0, 1, 0, 1), kNothing(0);

void beginPainting(CommandBuffer& commands, Canvas& canvas) {
  commands.beginPass(canvas.pass());
  commands.setPipeline(Pipeline::create({scalarShader<Paint>()}).value());
  commands.setAttributes({{asBytes(kCover), 2}});
  commands.setUniforms(kRed);
}

void devices() {
  CHECK(isSupported(Isa::Best) && std::string(isaName(Isa::Avx512)) == "avx512" && version()[0] != 0);
  const DeviceDesc desc{1, Isa::Best, 1 << 18};
  CHECK(desc.threads == 1 && desc.isa == Isa::Best && desc.binBytes == 1 << 18);
  CHECK(DeviceDesc{}.threads == 0 && DeviceDesc{}.isa == Isa::Best && DeviceDesc{}.binBytes >= desc.binBytes);
  Device first = Device::create(desc).value();
  Device device = std::move(first);
  CHECK(device.threads() == 1 && device.isa() != Isa::Best && isSupported(device.isa()));
  device = Device::create({2, device.isa()}).value();
  CHECK(device.threads() == 2);
  CHECK(Device::create({limits::threads + 1}).status().code() == ErrorCode::LimitExceeded);
  CHECK(Device::create({0, isSupported(Isa::Neon) ? Isa::Sse4 : Isa::Neon}).status().code() == ErrorCode::Unsupported);

  Canvas canvas;
  CommandBuffer commands;
  beginPainting(commands, canvas);
  commands.draw({3});
  commands.endPass();
  Stats s;
  const SubmitOptions options{Execution::InOrder, &s};
  CHECK(options.execution == Execution::InOrder && options.stats == &s);
  CHECK(SubmitOptions{}.execution == Execution::Parallel && SubmitOptions{}.stats == nullptr);
  CHECK(device.submit(commands, options).ok() && canvas.at(3, 3) == kRed && canvas.depth[0] == 0.5F);
  // The figures themselves may change.
  for (const double seconds : {s.totalSeconds, s.serialSeconds, s.frontEndSeconds, s.binSeconds, s.rasterSeconds,
                               s.shadeSeconds, s.imageSeconds})
    CHECK(seconds >= 0);
  for (const std::uint64_t count : {s.draws, s.rounds, s.verticesShaded, s.primitivesSubmitted, s.trianglesBinned,
                                    s.fragmentsShaded, s.fragmentLanes})
    CHECK(count > 0);
  CHECK(s.primitivesCulled <= s.primitivesSubmitted && s.binBytes + s.workingBytes > 0);
}

void drawing() {
  Device device = Device::create().value();
  Canvas canvas;
  glm::vec4 bound = kRed;
  std::uint64_t samples = 0;
  const std::uint8_t indices[] = {9, 1, 2, 3};
  const std::vector<Attribute> attributes = {{asBytes(kCover), 2}};

  CommandBuffer recorded, inner;
  inner.setAttributes(attributes);
  inner.setIndices(asBytes(indices), IndexType::Uint8);
  inner.bindUniforms(&bound);
  inner.drawIndexed({3, 1, 1, -1});
  beginPainting(recorded, canvas);
  recorded.setViewport({0, 0, 2, 4});
  recorded.setScissor({0, 1, 9, 9});
  recorded.beginQuery(&samples);
  recorded.execute(inner);
  recorded.endQuery();
  recorded.setScissor({3, 3, 1, 1});
  recorded.clear({glm::dvec4(2), 0.25F, std::uint8_t{7}});
  recorded.endPass();

  CommandBuffer commands = std::move(recorded);
  bound = kGreen;
  CHECK(device.submit(commands).ok() && samples == 6);
  CHECK(canvas.at(1, 1) == kGreen && canvas.at(1, 0) == kNothing && canvas.at(2, 1) == kNothing);
  CHECK(canvas.at(3, 3) == glm::vec4(2) && canvas.depth[15] == 0.25F && canvas.stencil[15] == 7);

  commands.reset();
  Canvas copy;
  glm::vec4 seen = kNothing;
  commands.copy(canvas.view(), {1, 1, 1, 1}, copy.view(), {3, 0});
  commands.callback([&] { seen = copy.at(3, 0); });
  commands.blit(canvas.view(), {3, 3, 1, 1}, copy.view(), {0, 2, 4, 2}, Filter::Nearest);
  CHECK(device.submit(commands).ok() && seen == kGreen && copy.at(0, 3) == glm::vec4(2) && copy.at(0, 1) == kNothing);
}

void textures() {
  Canvas texels, canvas;
  const auto draw = [&](const Texture& texture) {
    const std::vector<TextureBinding> bindings = {{texture}};
    drawCover(canvas.pass(), {scalarShader<Paint>()}, 3, [&](CommandBuffer& commands) {
      commands.setUniforms(kNothing);
      commands.setTextures(bindings);
    });
    return canvas.at(0, 0).x;
  };
  texels.color.fill(glm::vec4(1));
  const ConstImageView images[] = {texels.view()};
  Texture created = Texture::create(TextureDesc{images}).value();
  const Texture view = Texture::view(texels.view()).value();
  texels.color.fill(glm::vec4(2));
  CHECK(!created.empty() && draw(created) == 1 && draw(view) == 2);
  CHECK(created.update(images).ok() && draw(created) == 2);
}

void refusals() {
  Device device = Device::create().value();
  Canvas canvas;
  CHECK(Pipeline().empty() && Pipeline::create({}).status().code() == ErrorCode::InvalidHandle);
  CommandBuffer commands;
  commands.draw({3});
  CHECK(device.submit(commands).code() == ErrorCode::InvalidCommand);
  commands.reset();
  commands.execute(commands);
  CHECK(device.submit(commands).code() == ErrorCode::Cycle);
  commands.reset();
  commands.callback([] { throw std::runtime_error("stop"); });
  CHECK(device.submit(commands).code() == ErrorCode::CallbackFailed);
  commands = CommandBuffer();
  beginPainting(commands, canvas);
  commands.draw({3});
  commands.draw({6});
  commands.endPass();
  CHECK(device.submit(commands).code() == ErrorCode::OutOfRange && canvas.at(0, 0) == kNothing);
}

}  // namespace

void checkCommands() { runAll({devices, drawing, textures, refusals}); }
