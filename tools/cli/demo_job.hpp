// One of the examples, ready to be drawn.
#pragma once

#include <memory>

#include "demos.hpp"
#include "job.hpp"

namespace tilerast::cli {

class DemoJob final : public Job {
 public:
  explicit DemoJob(const Options& options);

  void goTo(const Moment& moment) override { moment_ = moment; }
  void draw(Device& device, Stats* stats) override;
  [[nodiscard]] ConstImageView picture() const override { return picture_.view(); }
  void save(const OutputFiles& files) const override;

  void resize(glm::uvec2 size) override { picture_ = Picture(size.x, size.y); }
  void moveCamera(const CameraMove& move) override;
  void step(bool forwards) override;
  [[nodiscard]] std::string title() const override { return name_; }
  [[nodiscard]] float period() const override;

 private:
  std::string name_;
  demos::DemoOptions demoOptions_;
  std::unique_ptr<demos::Demo> demo_;
  Picture picture_;
  Moment moment_;
  demos::ViewOffset view_;
};

}  // namespace tilerast::cli
