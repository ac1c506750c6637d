// scene_hashes [ISA]
// Prints the instruction set in use, then a hash for each seeded scene and each function of the shader library.
#include <cinttypes>
#include <cstdio>
#include <cstring>

#include "support/draw_scene.hpp"
#include "support/probes.hpp"
#include "support/random_scene.hpp"

namespace tilerast::test {
namespace {

constexpr std::uint32_t kHashedScenes = 300;

/// Mostly ordinary numbers, and some on which CPUs are known to disagree.
glm::vec4 randomArgument(Random& random) {
  const auto number = [&] {
    if (random.oneIn(12)) return extremeNumber(random);
    return random.oneIn(2) ? random.real(-1, 1) : random.fraction(-320, 320, 8);
  };
  return {number(), number(), number(), number()};
}

std::uint64_t hashOfValues(const std::vector<glm::vec4>& values) {
  Picture picture(static_cast<int>(values.size()), 1, formats::rgba32f);
  std::memcpy(picture.view().memory.data(), values.data(), picture.view().memory.size());
  return picture.hash();
}

std::uint64_t hashOfFunction(Device& device, Function function) {
  Random random(static_cast<std::uint64_t>(function));
  std::vector<Arguments> arguments(500);
  for (Arguments& each : arguments) {
    each = {randomArgument(random), randomArgument(random), randomArgument(random)};
    if (function == Function::MaskedLoop) each.a.x = static_cast<float>(random.between(1, 100));
  }
  const glm::vec3 table[] = {randomArgument(random), randomArgument(random)};
  const FunctionUniforms uniforms{function, 0, {glm::mat4(0.3F), glm::mat4(-1.7F), glm::mat4(2.1F)}, table};
  if (function < Function::Lod2) return hashOfValues(evaluate(device, uniforms, arguments));

  std::uint64_t hash = 1;
  for (int textures = 0; textures < 30; ++textures) {
    SceneDraw draw;
    addRandomTexture(random, Judge::Itself, draw);
    const SceneTexture& texture = draw.texture.value();
    const TextureBinding binding{texture.create(), texture.sampler};
    hash = addToHash(hash, hashOfValues(evaluate(device, uniforms, arguments, {&binding, 1})));
  }
  return hash;
}

Isa isaNamed(const std::string& name) {
  for (const Isa isa : {Isa::Best, Isa::Sse4, Isa::Avx2, Isa::Avx512, Isa::Neon}) {
    if (name == isaName(isa)) return isa;
  }
  throw std::runtime_error("there is no instruction set called " + name);
}

void printHashes(Isa isa) {
  Device device = Device::create({.threads = 2, .isa = isa, .binBytes = 256 << 10}).value();
  std::printf("%s\n", isaName(device.isa()));
  for (std::uint32_t seed = 0; seed < kHashedScenes; ++seed) {
    Scene scene = randomScene(seed, Judge::Itself, seed % 50 == 0 ? 60 : 1);
    Random random(seed);
    if (seed % 5 == 4) spoilVertices(random, scene);
    std::printf("scene %u %016" PRIx64 "\n", seed, hashOf(scene, drawScene(scene, device)));
  }
  for (int function = 0; function <= static_cast<int>(Function::Size); ++function)
    std::printf("function %d %016" PRIx64 "\n", function, hashOfFunction(device, static_cast<Function>(function)));
}

}  // namespace
}  // namespace tilerast::test

int main(int argc, char** argv) try {
  tilerast::test::printHashes(tilerast::test::isaNamed(argc > 1 ? argv[1] : "best"));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "scene_hashes: %s\n", error.what());
  return 1;
}
