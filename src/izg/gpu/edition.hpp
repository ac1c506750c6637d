// The one difference between the editions: 2026 added blending settings, where 2025 always blends.
// Templates, so that the names of 2026 are looked up only where they exist.
#pragma once

#include <cstddef>
#include <type_traits>

#include <tilerast/pipeline.hpp>

#include "report.hpp"

namespace tilerast::izg::detail {

template <class Memory, class = void>
inline constexpr bool kHasBlendingSettings = false;
template <class Memory>
inline constexpr bool kHasBlendingSettings<Memory, std::void_t<decltype(Memory::blendingSettings)>> = true;

/// Returns whether it was the blending command.
template <class Memory, class AnyCommand>
bool runIfBlendingCommand([[maybe_unused]] Memory& memory, [[maybe_unused]] const AnyCommand& command) {
  if constexpr (kHasBlendingSettings<Memory>) {
    if (command.type == decltype(command.type)::SET_BLENDING_COMMAND) {
      memory.blendingSettings = command.data.setBlendingCommand.settings;
      return true;
    }
  }
  return false;
}

/// The equation of all four channels.
template <class Memory>
Result<tilerast::BlendEquation> blendingOf([[maybe_unused]] const Memory& memory) {
  if constexpr (kHasBlendingSettings<Memory>) {
    const auto& settings = memory.blendingSettings;
    if (!settings.enabled) return tilerast::BlendEquation{};
    // The course and the library list factors and equations in the same order.
    const auto source = static_cast<std::size_t>(settings.sFactor);
    const auto destination = static_cast<std::size_t>(settings.dFactor);
    const auto equation = static_cast<std::size_t>(settings.equation);
    constexpr auto kLastFactor = static_cast<std::size_t>(BlendFactor::OneMinusDstAlpha);
    if (source > kLastFactor || destination > kLastFactor || equation > static_cast<std::size_t>(BlendOp::Max))
      return refusal(ErrorCode::InvalidValue, "blendingSettings has an unknown factor or equation");
    return tilerast::BlendEquation{static_cast<BlendFactor>(source), static_cast<BlendFactor>(destination),
                                   static_cast<BlendOp>(equation)};
  } else {
    return blends::over.color;
  }
}

}  // namespace tilerast::izg::detail
