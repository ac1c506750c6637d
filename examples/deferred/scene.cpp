#include "deferred/deferred.hpp"

#include "common/noise.hpp"

namespace tilerast::demos::deferred {

Lights lightsAt(float seconds) {
  constexpr float kGoldenTurn = 0.381966F;  // Spreads points evenly over a disc, like a sunflower's seeds.
  Lights lights;
  for (int i = 0; i < static_cast<int>(kLightCount); ++i) {
    const float turns = real(i) * kGoldenTurn + seconds * 0.05F * (random(i, 0) - 0.5F);
    const glm::vec2 at = onCircle(turns) * 8.4F * std::sqrt((real(i) + 0.5F) / real(kLightCount));
    lights[i] = {{at.x, 0.95F + 0.4F * std::sin(seconds + real(i)), at.y}, 0.16F + rainbow(random(i, 1))};
  }
  return lights;
}

Scene::Scene() : floor(box({-8, -0.4F, -8}, {8, 0, 8})), ball(sphere(32)), statue(knot(96, 10)) {
  volume.append(sphere(12), place({}, 1.08F));
  for (int i = 0; i < 36; ++i) {
    const glm::vec2 at = (glm::vec2(i % 6, i / 6) - 2.5F) * 2.5F;
    const Material china{glm::vec3(0.9F), 1};
    if ((i + i / 6) % 2 == 0) {
      props.push_back({&ball, place({at.x, 0.55F, at.y}, 0.55F), china});
    } else {
      props.push_back({&statue, place({at.x, 0.75F, at.y}, 0.8F, 3 * random(i, 2)), china});
    }
  }
  props.push_back({&floor, glm::mat4(1), {glm::vec3(0.8F), 0.4F, 0.25F}});
}

LightUniforms lightUniforms(const Camera& camera, glm::vec2 size) {
  const glm::mat3 pixelToClip({2 / size.x, 0, 0}, {0, -2 / size.y, 0}, {-1, 1, 1});
  return {camera.toClip(), camera.toRay() * pixelToClip, camera.eye};
}

}  // namespace tilerast::demos::deferred
