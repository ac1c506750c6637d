#pragma once

#include <cstddef>
#include <cstdint>

namespace tilerast {

/// What one submission did, summed over its passes. Work that a full round leaves to the next one counts in both.
/// The figures describe how this release works, so a later one may give others for the same commands.
struct Stats {
  // Wall-clock seconds.
  double totalSeconds = 0;
  double serialSeconds = 0;  ///< Outside parallel work: validation, planning and callbacks.

  // Seconds summed over threads.
  double frontEndSeconds = 0;  ///< Vertex shading, clipping and culling.
  double binSeconds = 0;       ///< Sorting into tiles.
  double rasterSeconds = 0;    ///< Coverage, depth and stencil.
  double shadeSeconds = 0;     ///< Interpolation, fragment shaders and blending.
  double imageSeconds = 0;     ///< Loading, clearing, resolving and storing tiles.

  std::uint64_t draws = 0;
  std::uint64_t rounds = 0;  ///< One a pass, unless DeviceDesc::binBytes ran out.
  std::uint64_t verticesShaded = 0;
  std::uint64_t primitivesSubmitted = 0;  ///< After the primitive stage.
  std::uint64_t primitivesCulled = 0;     ///< Facing away, outside the view, or between the samples.
  std::uint64_t trianglesBinned = 0;      ///< A triangle or a clear counts once for each tile that it is sorted into.
  std::uint64_t fragmentsShaded = 0;
  std::uint64_t fragmentLanes = 0;  ///< Lanes spent on them; lane use is fragmentsShaded / fragmentLanes.
  std::size_t binBytes = 0;         ///< The most that a round used of DeviceDesc::binBytes.
  std::size_t workingBytes = 0;     ///< The device's other memory: thread scratch, tile tables, the plan.
};

}  // namespace tilerast
