// A model that is loaded and ready to be drawn as the options say.
#pragma once

#include "job.hpp"

namespace tilerast::cli {

class ModelJob : public Job {
 public:
  explicit ModelJob(const Options& options);

  void goTo(const Moment& moment) override;
  void draw(Device& device, Stats* stats = nullptr) override;
  [[nodiscard]] ConstImageView picture() const override { return frame.color; }
  void save(const OutputFiles& files) const override;

  void resize(glm::uvec2 size) override;
  void moveCamera(const CameraMove& move) override;
  void step(bool forwards) override;
  [[nodiscard]] std::string title() const override;
  [[nodiscard]] float period() const override;

  scene::Model model;
  scene::Pose pose;
  scene::FrameDesc frame;

 private:
  void enterScene(std::uint32_t index);
  [[nodiscard]] const scene::PosedCamera* posedCamera() const;
  [[nodiscard]] float aspectRatio() const;
  Result<scene::View> fit(const scene::Box& bounds, scene::ViewDesc desc) const;
  [[nodiscard]] scene::View viewAt(float turn) const;

  Options options_;
  scene::PoseDesc poseDesc_;
  std::optional<std::uint32_t> camera_;  // Until the viewer moves it.
  scene::Renderer renderer_;
  scene::ViewDesc view_;
  scene::Box framing_;  // Around the whole animation, so that the camera holds still.
  std::optional<Picture> color_, depth_, ids_;
};

}  // namespace tilerast::cli
