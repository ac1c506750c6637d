#include "demo_job.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "outputs.hpp"

namespace tilerast::cli {

DemoJob::DemoJob(const Options& options)
    : name_(options.demo.value_or("")), picture_(options.size.x, options.size.y), moment_{options.time.value_or(0)} {
  if (options.layers) demoOptions_.furLayers = *options.layers;
  demo_ = demos::createDemo(name_, demoOptions_).value();
}

void DemoJob::draw(Device& device, Stats* stats) {
  demos::ViewOffset view = view_;
  view.yaw += moment_.turn;
  demo_->draw(device, {picture_.view(), moment_.seconds, view, stats}).orThrow();
}

void DemoJob::save(const OutputFiles& files) const {
  if (!files.color.empty()) saveColor(files.color, picture_.view(), false);
}

void DemoJob::moveCamera(const CameraMove& move) {
  constexpr float kMostPitch = 1.5F;
  constexpr float kMostZoom = 1000;
  view_.yaw += move.orbit.x;
  view_.pitch = std::clamp(view_.pitch + move.orbit.y, -kMostPitch, kMostPitch);
  view_.zoom = std::clamp(view_.zoom * move.zoom * std::exp(move.shift.z), 1 / kMostZoom, kMostZoom);
  view_.pan += glm::vec2(move.shift.x, move.shift.y);
}

void DemoJob::step(bool forwards) {
  const Span<const std::string_view> names = demos::demoNames();
  const auto index = static_cast<std::size_t>(std::find(names.begin(), names.end(), name_) - names.begin());
  name_ = names[(index + (forwards ? 1 : names.size() - 1)) % names.size()];
  demo_ = demos::createDemo(name_, demoOptions_).value();
  view_ = {};
}

float DemoJob::period() const { return std::numeric_limits<float>::infinity(); }

}  // namespace tilerast::cli
