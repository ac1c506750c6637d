// Seeded combinations of state and geometry.
#pragma once

#include "support/random.hpp"
#include "support/scene.hpp"

namespace tilerast::test {

/// What a scene will be compared with, which limits what it may hold.
enum class Judge : std::uint8_t {
  Itself,     ///< tilerast with other settings: anything goes.
  Reference,  ///< No textures, and no clipping of polygons that are not filled.
  OpenGl,     ///< One draw, with only the state and texture reads that the specification pins down.
};

/// `density` multiplies the number of vertices.
Scene randomScene(std::uint32_t seed, Judge judge, int density = 1);

/// NaN, an infinity, or a number near the ends of what a float or an integer holds.
float extremeNumber(Random& random);
/// Puts extreme numbers into a twelfth of the components of float attributes.
void spoilVertices(Random& random, Scene& scene);

// The parts of a scene.

Format randomFormat(Random& random, Judge judge);
Padding randomPadding(Random& random);
/// Channels from 0 to 1, or any integer.
void fillRandomly(Random& random, Picture& picture);

/// Fills the streams, indices and range of a draw whose state is set.
void addRandomGeometry(Random& random, Judge judge, int density, SceneDraw& draw);
/// Sets the texture and the uniforms that read it.
void addRandomTexture(Random& random, Judge judge, SceneDraw& draw);

/// Whether the draw's triangles become lines, or it has lines of its own.
bool drawsLines(const PipelineDesc& pipeline);
bool drawsFilledTriangles(const PipelineDesc& pipeline);

}  // namespace tilerast::test
