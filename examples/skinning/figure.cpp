#include "skinning/figure.hpp"

#include "common/camera.hpp"

namespace tilerast::demos::skinning {

enum Bone : std::uint8_t {
  Hips,
  Chest,
  LeftThigh,
  LeftShin,
  RightThigh,
  RightShin,
  LeftArm,
  LeftForearm,
  RightArm,
  RightForearm
};

/// A bone swings about the x axis through its pivot, by `rest + swing * sin(2 pi (strides + phase))`.
struct Joint {
  Bone parent;
  glm::vec3 pivot;
  float rest, swing, phase;
};

// Parents come before their children.
constexpr Joint kJoints[kBoneCount] = {{Hips, {0, 0.9F, 0}, 0, 0, 0},
                                       {Hips, {0, 1.1F, 0}, 0.1F, 0.03F, 0},
                                       {Hips, {0.1F, 0.9F, 0}, -0.15F, 0.55F, 0},
                                       {LeftThigh, {0.1F, 0.48F, 0}, 0.6F, 0.55F, -0.22F},
                                       {Hips, {-0.1F, 0.9F, 0}, -0.15F, 0.55F, 0.5F},
                                       {RightThigh, {-0.1F, 0.48F, 0}, 0.6F, 0.55F, 0.28F},
                                       {Chest, {0.235F, 1.38F, 0}, 0, 0.65F, 0.5F},
                                       {LeftArm, {0.235F, 1.1F, 0}, -0.85F, 0.4F, 0.5F},
                                       {Chest, {-0.235F, 1.38F, 0}, 0, 0.65F, 0},
                                       {RightArm, {-0.235F, 1.1F, 0}, -0.85F, 0.4F, 0}};

/// An upright capsule that passes smoothly from one bone to another around the second one's pivot.
void addLimb(Figure& figure, float bottom, float top, float radius, Bone first, Bone second) {
  const glm::vec3 pivot = kJoints[second].pivot;
  const float direction = second == Chest ? 1 : -1;
  const Mesh capsule = surface(10, 14, [&](glm::vec2 uv) {
    const float shaft = glm::clamp(uv.y * 1.75F - 0.375F, 0.0F, 1.0F);
    const glm::vec2 cap = onCircle((uv.y * 1.75F - shaft) / 1.5F);
    const glm::vec2 around = onCircle(uv.x);
    const glm::vec3 normal(around.y * cap.y, -cap.x, around.x * cap.y);
    return MeshVertex{glm::vec3(pivot.x, glm::mix(bottom, top, shaft), 0) + normal * radius, normal, uv};
  });
  figure.mesh.append(capsule);
  for (const MeshVertex& vertex : capsule.vertices) {
    figure.bones.push_back({first, second});
    figure.blends.push_back(glm::smoothstep(-0.11F, 0.11F, (vertex.position.y - pivot.y) * direction));
  }
}

Figure::Figure() {
  addLimb(*this, 0.98F, 1.32F, 0.185F, Hips, Chest);
  addLimb(*this, 1.66F, 1.7F, 0.14F, Hips, Chest);
  addLimb(*this, 0.1F, 0.88F, 0.09F, LeftThigh, LeftShin);
  addLimb(*this, 0.1F, 0.88F, 0.09F, RightThigh, RightShin);
  addLimb(*this, 0.82F, 1.38F, 0.065F, LeftArm, LeftForearm);
  addLimb(*this, 0.82F, 1.38F, 0.065F, RightArm, RightForearm);
}

std::array<glm::mat4, kBoneCount> walkingPose(const glm::mat4& toWorld, float strides) {
  std::array<glm::mat4, kBoneCount> pose{};
  pose[Hips] = toWorld * place({0, 0.03F * onCircle(2 * strides).x - 0.03F, 0});
  for (std::size_t bone = Chest; bone < kBoneCount; ++bone) {
    const Joint& joint = kJoints[bone];
    const float angle = joint.rest + joint.swing * onCircle(strides + joint.phase).y;
    pose[bone] = pose[joint.parent] * place(joint.pivot) * turn(angle, {1, 0, 0}) * place(-joint.pivot);
  }
  return pose;
}

}  // namespace tilerast::demos::skinning
