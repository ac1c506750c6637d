// Draws with its own SIMD shader on each instruction set, and checks every pixel.
#include <cmath>
#include <cstdio>
#include <vector>

#include <tilerast/tilerast.hpp>

#include "shader.hpp"

int main() try {
  using namespace tilerast;
  constexpr std::uint32_t kWidth = 45, kHeight = 37;
  const float corners[] = {-1, -1, 3, -1, -1, 3};
  for (const Isa isa : {Isa::Best, Isa::Sse4, Isa::Avx2, Isa::Avx512, Isa::Neon}) {
    if (isa != Isa::Best && !isSupported(isa)) continue;
    std::vector<glm::u8vec4> pixels(kWidth * kHeight, glm::u8vec4(0));
    PassDesc pass;
    pass.colors[0].image = {asBytes(pixels), kWidth, kHeight};
    CommandBuffer commands;
    commands.beginPass(pass);
    commands.setPipeline(Pipeline::create({rampShader()}).value());
    commands.setUniforms(0.2F);
    commands.setAttributes({{asBytes(corners), 2}});
    commands.draw({3});
    commands.endPass();
    const Status status = Device::create({0, isa}).value().submit(commands);

    for (std::size_t i = 0; i < pixels.size(); ++i) {
      const auto green = std::lround(255 * (static_cast<double>(i % kWidth) + 0.5) / kWidth - 0.01);
      if (pixels[i].x == 51 && pixels[i].y >= green && pixels[i].y <= green + 1 && pixels[i].w == 255) continue;
      std::fprintf(stderr, "pixel %zu is wrong on %s. %s\n", i, isaName(isa), status.message().c_str());
      return 1;
    }
  }
  return 0;
} catch (...) {
  return 2;
}
