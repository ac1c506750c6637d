#include "triangle/triangle.hpp"

namespace tilerast::demos::triangle {

constexpr float kPositions[] = {-0.8F, -0.8F, 0.8F, -0.8F, 0, 0.8F};
constexpr float kColors[] = {1, 0, 0, 0, 1, 0, 0, 0, 1};

class Triangle final : public Demo {
  void record(const Frame& frame, CommandBuffer& commands) override {
    PassDesc pass;
    pass.colors[0] = {frame.target, {0.1, 0.1, 0.1, 1}};
    commands.beginPass(pass);
    commands.setPipeline(pipeline_);
    commands.setAttributes({{asBytes(kPositions), 2}, {asBytes(kColors), 3}});
    commands.draw({3});
    commands.endPass();
  }

  Pipeline pipeline_ = Pipeline::create({gradientShader()}).value();
};

std::unique_ptr<Demo> make() { return std::make_unique<Triangle>(); }

}  // namespace tilerast::demos::triangle
