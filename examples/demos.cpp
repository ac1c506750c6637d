#include "demos.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <new>
#include <string>

#include "accumulation/accumulation.hpp"
#include "culling/culling.hpp"
#include "deferred/deferred.hpp"
#include "fur/fur.hpp"
#include "meadow/meadow.hpp"
#include "mirror/mirror.hpp"
#include "parallax/parallax.hpp"
#include "phong/phong.hpp"
#include "shadertoy/shadertoy.hpp"
#include "shadows/shadows.hpp"
#include "skinning/skinning.hpp"
#include "skybox/skybox.hpp"
#include "sprites/sprites.hpp"
#include "stereo/stereo.hpp"
#include "transparency/transparency.hpp"
#include "triangle/triangle.hpp"

namespace tilerast::demos {
namespace {

struct Entry {
  std::string_view name;
  std::unique_ptr<Demo> (*make)(const DemoOptions&);
};

constexpr std::array kEntries = {
    Entry{"triangle", [](const DemoOptions&) { return triangle::make(); }},
    Entry{"phong", [](const DemoOptions&) { return phong::make(); }},
    Entry{"shadows", [](const DemoOptions&) { return shadows::make(); }},
    Entry{"mirror", [](const DemoOptions&) { return mirror::make(); }},
    Entry{"deferred", [](const DemoOptions&) { return deferred::make(); }},
    Entry{"parallax", [](const DemoOptions&) { return parallax::make(); }},
    Entry{"skybox", [](const DemoOptions&) { return skybox::make(); }},
    Entry{"skinning", [](const DemoOptions&) { return skinning::make(); }},
    Entry{"transparency", [](const DemoOptions&) { return transparency::make(); }},
    Entry{"sprites", [](const DemoOptions&) { return sprites::make(); }},
    Entry{"shadertoy", [](const DemoOptions&) { return shadertoy::make(); }},
    Entry{"culling", [](const DemoOptions&) { return culling::make(); }},
    Entry{"stereo", [](const DemoOptions&) { return stereo::make(); }},
    Entry{"accumulation", [](const DemoOptions&) { return accumulation::make(); }},
    Entry{"fur",
          [](const DemoOptions& options) {
            return fur::make({options.furLayers, options.furTriangles});
          }},
    Entry{"meadow", [](const DemoOptions&) { return meadow::make(); }},
};

Status checkRange(const std::string& what, std::uint32_t value, std::uint32_t least, std::uint32_t most) {
  if (value >= least && value <= most) return {};
  return {ErrorCode::InvalidValue, what + " is " + std::to_string(value) + ", but must be from " +
                                       std::to_string(least) + " to " + std::to_string(most)};
}

/// Demos size their own images from the frame before the device sees it.
Status checkFrame(const Frame& frame) {
  for (const std::uint32_t side : {frame.target.width, frame.target.height}) {
    if (Status status = checkRange("a side of the target", side, 1, limits::imageSize); !status.ok()) return status;
  }
  const ViewOffset& view = frame.view;
  if (!std::isfinite(static_cast<float>(frame.seconds) + view.yaw + view.pitch + view.zoom + view.pan.x + view.pan.y)) {
    return {ErrorCode::InvalidValue, "the time and the view offset of a demo must be finite"};
  }
  if (view.zoom <= 0) return {ErrorCode::InvalidValue, "the zoom of a demo must be above 0"};
  return {};
}

}  // namespace

Status Demo::draw(Device& device, const Frame& frame) try {
  if (Status status = checkFrame(frame); !status.ok()) return status;
  commands_.reset();
  record(frame, commands_);
  return device.submit(commands_, {.stats = frame.stats});
} catch (const Error& failure) {
  return Status(failure.code(), failure.what());
} catch (const std::bad_alloc&) {
  return {ErrorCode::OutOfMemory, "there is no memory for the images of the demo"};
}

Span<const std::string_view> demoNames() {
  static constexpr auto kNames = [] {
    std::array<std::string_view, kEntries.size()> names;
    std::transform(kEntries.begin(), kEntries.end(), names.begin(), [](const Entry& entry) { return entry.name; });
    return names;
  }();
  return kNames;
}

Result<std::unique_ptr<Demo>> createDemo(std::string_view name, const DemoOptions& options) try {
  for (const Status& status : {checkRange("the number of fur layers", options.furLayers, 1, kMaxFurLayers),
                               checkRange("the number of fur triangles", options.furTriangles, 1'000, 8'000'000)}) {
    if (!status.ok()) return status;
  }
  for (const Entry& entry : kEntries) {
    if (entry.name == name) return entry.make(options);
  }
  std::string names;
  for (const Entry& entry : kEntries) names += (names.empty() ? "" : ", ") + std::string(entry.name);
  return Status(ErrorCode::InvalidValue,
                "there is no demo named '" + std::string(name) + "'; the choices are " + names);
} catch (const Error& failure) {
  return Status(failure.code(), failure.what());
} catch (const std::bad_alloc&) {
  return Status(ErrorCode::OutOfMemory, "there is no memory for the geometry and textures of the demo");
}

}  // namespace tilerast::demos
