#include "meadow/meadow.hpp"

#include "common/images.hpp"
#include "common/noise.hpp"

namespace tilerast::demos::meadow {

constexpr std::uint32_t kLandTexels = 256;

float heightAt(glm::vec2 place) {
  const float hills = cloudNoise(place / 13.0F + 7.3F, 64, 4);
  const float shore = glm::smoothstep(0.0F, 9.0F, kLandSide / 2 - std::max(std::abs(place.x), std::abs(place.y)));
  return hills * hills * shore * (6.5F - 0.2F * place.y);
}

float latenessAt(glm::vec2 place) { return place.x / kLandSide + 0.3F * (cloudNoise(place / 7.0F, 64, 3) - 0.5F); }

Texture landTexture() {
  std::vector<glm::vec4> texels;
  for (std::uint32_t i = 0; i < kLandTexels * kLandTexels; ++i) {
    const glm::vec2 at = ((glm::vec2(i % kLandTexels, i / kLandTexels) + 0.5F) / real(kLandTexels) - 0.5F) * kLandSide;
    const float height = heightAt(at);
    const glm::vec2 slope = (glm::vec2(heightAt({at.x + 0.1F, at.y}), heightAt({at.x, at.y + 0.1F})) - height) / 0.1F;
    texels.emplace_back(height, slope, latenessAt(at));
  }
  const ConstImageView image{asBytes(texels), kLandTexels, kLandTexels, formats::rgba32f};
  return Texture::create({.images = {&image, 1}, .generateMipmaps = false}).value();
}

glm::vec4 cracksAt(glm::vec2 uv) {
  const float grain = cloudNoise(uv * 16.0F, 16, 4);
  const Cell plate = cellNoise(uv * 9.0F + 0.5F * grain, 9);
  return {std::exp(-9 * (plate.second - plate.nearest)), grain, 0, 1};
}

/// Three blades of height 1. The third carries the blossom, which uv.x marks.
Mesh plantMesh() {
  Mesh mesh;
  for (std::uint32_t blade = 0; blade < 3; ++blade) {
    const glm::vec2 around = onCircle(real(blade) / 3);
    const glm::vec3 out(around.x, 0, around.y);
    const glm::vec3 side = glm::cross(out, kUp) * 0.055F;
    const glm::vec3 foot = out * 0.12F;
    const glm::vec3 knee = out * 0.2F + kUp * 0.6F;
    const glm::vec3 tip = out * 0.42F + kUp * (0.8F + 0.1F * real(blade));
    for (const glm::vec3 point : {foot, knee - side, knee + side, tip}) {
      mesh.vertices.push_back({point, glm::normalize(out + kUp), {0, 0}});
    }
    for (const std::uint32_t corner : {0, 2, 1, 1, 2, 3}) mesh.indices.push_back(4 * blade + corner);
  }
  const glm::vec3 top = mesh.vertices.back().position;
  for (int corner = 0; corner < 4; ++corner) {
    const glm::vec2 petal = 0.13F * onCircle(real(corner) / 4);
    mesh.vertices.push_back({top + glm::vec3(petal.x, 0.1F + 0.6F * petal.x, petal.y), kUp, {1, 0}});
  }
  mesh.indices.insert(mesh.indices.end(), {12, 13, 14, 12, 14, 15});
  return mesh;
}

/// One to a cell of a grid, from the default camera's side to the back, so that the depth test spares the most.
std::vector<Plant> sow(std::uint32_t count) {
  const int side = static_cast<int>(std::ceil(std::sqrt(real(count))));
  std::vector<Plant> plants;
  for (int i = 0; i < static_cast<int>(count); ++i) {
    const glm::vec2 cell = glm::vec2(i % side, i / side) + glm::vec2(random(i, 0), random(i, 1));
    const glm::vec2 at = (0.5F - cell / real(side)) * 0.9F * kLandSide;
    const float patch = cloudNoise(at / 3.0F, 64, 2);
    plants.push_back({{at.x, heightAt(at), at.y},
                      latenessAt(at),
                      onCircle(random(i, 2)) * (0.3F + 0.35F * random(i, 3)),
                      {random(i, 4) < 0.3F * patch * patch * patch ? 1 : 0, random(i, 5)}});
  }
  return plants;
}

class Meadow final : public Demo {
 public:
  explicit Meadow(const Settings& settings) : wind_(settings.wind), plants_(sow(settings.plants)) {}

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Camera camera = cameraFor(kOrbit, frame);
    const float front = 0.06F + 0.75F * onCircle(secondsOf(frame) / kCycleSeconds).y;
    const auto perPlant = [this](std::size_t offset) {
      return Attribute{asBytes(plants_), 4, ComponentType::Float32, sizeof(Plant), offset, 1};
    };

    commands.beginPass(pass_.into(asSrgb(frame.target)));
    commands.setUniforms(MeadowUniforms{camera.toClip(), camera.eye, front, wind_, secondsOf(frame)});
    commands.setTextures({{land_, kSmoothSampler}, {cracks_}});
    commands.setPipeline(landPipeline_);
    grid_.draw(commands);
    commands.setPipeline(plantPipeline_);
    plant_.draw(commands, static_cast<std::uint32_t>(plants_.size()), {perPlant(0), perPlant(offsetof(Plant, facing))});
    daylight_.drawSky(commands, camera);
    commands.endPass();
  }

  float wind_;
  std::vector<Plant> plants_;
  Mesh plant_ = plantMesh();
  Mesh grid_ = surface(195, 195, [](glm::vec2 uv) { return MeshVertex{{}, kUp, {uv.x, 1 - uv.y}}; });
  Texture land_ = landTexture();
  Texture cracks_ = paintTexture({512, 512}, formats::rgba8, cracksAt);
  Pipeline landPipeline_ = Pipeline::create({landShader()}).value();
  Pipeline plantPipeline_ = Pipeline::create({plantShader()}).value();
  Daylight daylight_;
  ScenePass pass_;
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Meadow>(settings); }

}  // namespace tilerast::demos::meadow
