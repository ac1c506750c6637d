// Plain sunlit objects under a sky: the stage on which most demos show their technique.
#pragma once

#include <glm/glm.hpp>

#include "common/camera.hpp"
#include "common/mesh.hpp"

namespace tilerast::demos {

inline constexpr glm::vec3 kToSun{-0.48F, 0.72F, 0.501199F};
inline constexpr glm::vec3 kHorizonColor{0.62F, 0.72F, 0.84F};

struct Material {
  glm::vec3 color;
  float gloss = 0;    ///< The strength of the highlight.
  float checker = 0;  ///< How much darker every other unit square of the texture coordinates is.
};
inline constexpr Material kTiles{{0.62F, 0.58F, 0.52F}, 0, 0.4F};

/// A mesh in the world.
struct Prop {
  const Mesh* mesh;
  glm::mat4 toWorld;  ///< Scales all axes alike.
  Material material;
};

struct DaylightUniforms {
  glm::mat4 toClip;  ///< From the world.
  glm::vec3 eye;
  glm::mat4 toWorld{1};
  Material material{};
  float sunlight = 1;
};

inline DaylightUniforms daylightUniforms(const Camera& camera, const Prop& prop) {
  return {camera.toClip(), camera.eye, prop.toWorld, prop.material};
}

namespace daylight {
/// Uniforms: DaylightUniforms.
Shader solidShader();
/// Uniforms: the glm::mat4 from a position to clip space.
Shader depthOnlyShader();
/// Uniforms: Camera::toRay. Three vertices cover the viewport, at the far plane.
Shader skyShader();
}  // namespace daylight

class Daylight {
 public:
  void drawProps(CommandBuffer& commands, const Camera& camera, Span<const Prop> props) const {
    commands.setPipeline(solid_);
    for (const Prop& prop : props) {
      commands.setUniforms(daylightUniforms(camera, prop));
      prop.mesh->draw(commands);
    }
  }

  /// Fills what the opaque draws before it left empty.
  void drawSky(CommandBuffer& commands, const Camera& camera) const {
    commands.setPipeline(sky_);
    commands.setUniforms(camera.toRay());
    commands.setAttributes({});
    commands.draw({3});
  }

 private:
  Pipeline solid_ = Pipeline::create({.shader = daylight::solidShader(), .raster = {CullMode::Back}}).value();
  Pipeline sky_ = Pipeline::create({.shader = daylight::skyShader(), .depth = {CompareOp::LessEqual, false}}).value();
};

}  // namespace tilerast::demos
