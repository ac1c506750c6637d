#include "micro/micro.hpp"

#include <cmath>
#include <cstdio>
#include <cstring>
#include <random>

#include <glm/gtc/quaternion.hpp>

#include "cli/picture.hpp"
#include "micro/workload.hpp"

namespace tilerast::bench {
namespace {

/// Cells of two triangles over the whole picture, drawn in `layers` from back to front.
Workload grid(glm::uvec2 cells, std::uint32_t layers = 1) {
  Workload workload;
  for (std::uint32_t y = 0; y <= cells.y; ++y) {
    for (std::uint32_t x = 0; x <= cells.x; ++x) {
      workload.uvs.push_back(glm::vec2(x, y) / glm::vec2(cells));
      workload.positions.emplace_back(workload.uvs.back() * 2.0F - 1.0F, 0);
    }
  }
  // In upright bands, as a mesh optimized for a vertex cache is.
  constexpr std::uint32_t kBand = 16;
  for (std::uint32_t band = 0; band < cells.x; band += kBand) {
    for (std::uint32_t y = 0; y < cells.y; ++y) {
      for (std::uint32_t x = band; x < std::min(band + kBand, cells.x); ++x) {
        const std::uint32_t first = y * (cells.x + 1) + x;
        const std::uint32_t above = first + cells.x + 1;
        workload.indices.insert(workload.indices.end(), {first, first + 1, above, above, first + 1, above + 1});
      }
    }
  }
  for (std::uint32_t layer = 0; layer < layers; ++layer) {
    const float share = static_cast<float>(layer) / static_cast<float>(layers);
    workload.draws.push_back({{0, 0, 0.5F - share, 0}, {1, 1, share, 0.25F}});
  }
  return workload;
}

Workload trianglesOfArea(float pixels) {
  return grid(glm::uvec2(glm::round(glm::vec2(1920, 1080) / std::sqrt(2 * pixels))));
}

Workload layersWithoutDepth(std::uint32_t layers, bool blend) {
  Workload workload = grid({1, 1}, layers);
  workload.depthTest = false;
  workload.blend = blend;
  return workload;
}

/// One layer of noise, turned and shrunk by 1.5, so that trilinear filtering mixes two levels.
Workload textured(const Sampler& sampler) {
  Workload workload = layersWithoutDepth(1, false);
  workload.sampler = sampler;
  workload.textureSize = 1024;
  workload.texels.resize(std::size_t{1024} * 1024);
  std::generate(workload.texels.begin(), workload.texels.end(), std::mt19937(1));
  for (glm::vec2& uv : workload.uvs)
    uv = glm::mat2(0.96F, 0.28F, -0.28F, 0.96F) * (uv * glm::vec2(workload.size)) * (1.5F / 1024);
  return workload;
}

/// Cubes about 10 pixels wide, at random places.
Workload cubes(std::uint32_t count) {
  Workload workload;
  const glm::quat turn = glm::angleAxis(0.9F, glm::normalize(glm::vec3(1, 2, 0.5F)));
  for (int corner = 0; corner < 8; ++corner) {
    const glm::vec3 unit(corner & 1, corner >> 1 & 1, corner >> 2);
    workload.positions.push_back(turn * (unit - 0.5F) * glm::vec3(14.0F / 1920, 14.0F / 1080, 0.01F));
    workload.uvs.emplace_back(unit);
  }
  workload.indices = {0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4,
                      2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5};
  std::mt19937 random(1);
  std::uniform_real_distribution<float> place(-0.98F, 0.98F);
  while (workload.draws.size() < count)
    workload.draws.push_back({{place(random), place(random), place(random), 0}, {1, 1, std::abs(place(random)), 1}});
  return workload;
}

Workload resized(Workload workload, glm::uvec2 size) {
  workload.size = size;
  return workload;
}

std::shared_ptr<const Workload> share(Workload workload) {
  return std::make_shared<const Workload>(std::move(workload));
}

void addBesideLlvmpipe(const std::string& name, const std::function<Workload()>& make) {
  add(name, [make](const Settings& settings) {
    const auto workload = share(make());
    Match match{drawOnTilerast(workload, settings)};
#if defined(TILERAST_HAS_GL)
    match.peer = drawOnLlvmpipe(workload, settings);
#endif
    return match;
  });
}

void addGrowth(const std::string& name, const std::function<Workload(std::uint32_t)>& make) {
  add("growth/" + name, [make](const Settings& settings) {
    const auto times = [&](std::uint32_t factor) {
      return Contender{drawOnTilerast(share(make(factor)), settings).draw};
    };
    return Match{times(1), times(10), std::nullopt, [] { return "peer: tilerast with 10 times as many"; }};
  });
}

Match againstPlainFill(const Settings& settings) {
  const auto picture = std::make_shared<cli::Picture>(1920, 1080);
  const Contender fill{[picture] { std::memset(picture->view().memory.data(), 0x55, picture->view().memory.size()); }};
  return {drawOnTilerast(share({}), settings), fill, std::nullopt, [] { return "peer: memset on one thread"; }};
}

Match fiftyMillionTriangles(const Settings& settings) {
  const auto stats = std::make_shared<Stats>();
  const auto note = [stats] {
    char text[96];
    std::snprintf(text, sizeof text, "%.0f million triangles, %.0f rounds, %.0f MB",
                  static_cast<double>(stats->primitivesSubmitted) / 1e6, static_cast<double>(stats->rounds),
                  static_cast<double>(stats->binBytes + stats->workingBytes) / 1e6);
    return std::string(text);
  };
  return {drawOnTilerast(share(grid({1250, 800}, 25)), settings, stats), std::nullopt, std::nullopt, note};
}

}  // namespace

void addMicroBenchmarks() {
  for (const int pixels : {1, 8, 64, 512, 8192}) {
    addBesideLlvmpipe("triangles/" + std::to_string(pixels) + "-pixel",
                      [=] { return trianglesOfArea(static_cast<float>(pixels)); });
  }
  addBesideLlvmpipe("triangles/half-screen", [] { return grid({1, 1}); });
  addBesideLlvmpipe("pixels/clear", [] { return layersWithoutDepth(0, false); });
  addBesideLlvmpipe("pixels/fill", [] { return layersWithoutDepth(1, false); });
  addBesideLlvmpipe("pixels/8-opaque-layers", [] { return grid({1, 1}, 8); });
  addBesideLlvmpipe("pixels/8-blended-layers", [] { return layersWithoutDepth(8, true); });
  addBesideLlvmpipe("pixels/nearest", [] { return textured({Filter::Nearest, Filter::Nearest, MipFilter::None}); });
  addBesideLlvmpipe("pixels/bilinear", [] { return textured({Filter::Linear, Filter::Linear, MipFilter::None}); });
  addBesideLlvmpipe("pixels/trilinear", [] { return textured({}); });
  addBesideLlvmpipe("draws/100000-of-12-triangles", [] { return cubes(100'000); });
  add("floor/clear", againstPlainFill);
  addGrowth("triangles", [](std::uint32_t factor) { return grid({400 * factor, 250}); });
  addGrowth("draws", [](std::uint32_t factor) { return cubes(10'000 * factor); });
  addGrowth("pixels", [](std::uint32_t factor) {
    return resized(grid({40, 25}), factor == 1 ? glm::uvec2(1280, 720) : glm::uvec2(4000, 2304));
  });
  add("memory/50-million-triangles", fiftyMillionTriangles);
}

}  // namespace tilerast::bench
