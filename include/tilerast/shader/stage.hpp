// What Vertex, Primitive and Fragment all offer.
#pragma once

#include <tilerast/detail/shader_traits.hpp>
#include <tilerast/shader/textures.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::simd {

template <class S>
inline constexpr detail::ShaderLayout kLayout = detail::describeShader<S, sizeof(Row)>();

class Stage {
 public:
  TILERAST_INLINE explicit Stage(const detail::DrawInputs& draw) : draw_(draw) {}

  /// The binding of CommandBuffer::setTextures, for the functions of textures.hpp.
  [[nodiscard]] TILERAST_INLINE SampledTexture sampler(std::uint32_t slot) const { return {&draw_.texture(slot)}; }
  /// Counts the draws of a pass, from 0 or from CommandBuffer::setDrawId.
  [[nodiscard]] TILERAST_INLINE std::uint32_t drawId() const { return draw_.drawId; }

 private:
  const detail::DrawInputs& draw_;
};

}  // namespace tilerast::TILERAST_ISA::simd
TILERAST_SIMD_END
