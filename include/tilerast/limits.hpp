// The limits of the core library. Passing one gives ErrorCode::LimitExceeded. Later releases may raise them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace tilerast::limits {

inline constexpr std::uint32_t imageSize = 16384;                ///< Pixels on a side of a frame, image or texture.
inline constexpr std::size_t imagePitch = std::size_t{1} << 40;  ///< Bytes from one row or pixel to the next.
inline constexpr std::uint32_t textureLayers = 2048;             ///< Array layers, or depth of a 3D texture.
inline constexpr std::uint64_t textureBytes = std::uint64_t{8} << 30;  ///< Storage of a texture that owns its texels.
inline constexpr std::uint32_t textures = 16;                          ///< Textures bound to a draw.
inline constexpr std::uint32_t anisotropy = 16;                        ///< Taps of an anisotropic sample.
inline constexpr std::uint32_t attributes = 16;                        ///< Vertex attributes of up to 4 components.
inline constexpr std::uint32_t attributeStride = 1 << 24;              ///< Bytes from one vertex to the next.
inline constexpr std::uint32_t varyings = 64;            ///< 32-bit components passed to a fragment shader.
inline constexpr std::uint32_t clipDistances = 8;        ///< User clip planes.
inline constexpr std::uint32_t emittedPrimitives = 128;  ///< Output of the primitive stage for one input.
inline constexpr std::uint32_t colorTargets = 8;         ///< Colour attachments of a pass.
inline constexpr float pointSize = 1024;                 ///< Pixels; also the widest line. Shader sizes are clamped.
inline constexpr std::uint64_t passPrimitives = std::uint64_t{1} << 38;  ///< Input primitives of a pass.
inline constexpr std::uint32_t nesting = 64;      ///< Depth of command buffers that execute one another.
inline constexpr std::size_t commands = 1 << 24;  ///< Commands of a submission, nested ones included.
inline constexpr std::uint32_t threads = 1024;    ///< Threads of a device.

}  // namespace tilerast::limits
