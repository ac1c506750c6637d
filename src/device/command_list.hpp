// What a command buffer has recorded, unchecked.
#pragma once

#include <functional>
#include <memory>
#include <variant>
#include <vector>

#include <tilerast/command_buffer.hpp>

#include "device/arena.hpp"

namespace tilerast::detail {

/// A copy or blit.
struct Transfer {
  ConstImageView source;
  Rect from;
  ImageView destination;
  Rect to;
  Filter filter;
};

// Large arguments are in the list's arena, and those with a destructor in its vectors.
// clang-format off
namespace command {
struct BeginPass { static constexpr auto name = "beginPass"; const PassDesc* pass; };
struct EndPass { static constexpr auto name = "endPass"; };
struct SetPipeline { static constexpr auto name = "setPipeline"; const PipelineData* pipeline; };
struct SetViewport { static constexpr auto name = "setViewport"; Viewport viewport; };
struct SetScissor { static constexpr auto name = "setScissor"; Rect scissor; };
struct SetUniforms { static constexpr auto name = "bindUniforms"; const std::byte* uniforms; const UniformType* type; };
struct SetAttributes { static constexpr auto name = "setAttributes"; Span<const Attribute> attributes; };
struct SetIndices { static constexpr auto name = "setIndices"; Span<const std::byte> indices; IndexType type; };
struct SetTextures { static constexpr auto name = "setTextures"; std::size_t first, count; };
struct SetDrawId { static constexpr auto name = "setDrawId"; std::uint32_t id; };
struct DrawVertices { static constexpr auto name = "draw"; Draw draw; };
struct DrawIndices { static constexpr auto name = "drawIndexed"; DrawIndexed draw; };
struct ClearInPass { static constexpr auto name = "clear"; const Clear* clear; };
struct BeginQuery { static constexpr auto name = "beginQuery"; std::uint64_t* result; };
struct EndQuery { static constexpr auto name = "endQuery"; };
struct Copy { static constexpr auto name = "copy"; const Transfer* transfer; };
struct Blit { static constexpr auto name = "blit"; const Transfer* transfer; };
struct Callback { static constexpr auto name = "callback"; std::size_t index; };
struct Execute { static constexpr auto name = "execute"; std::size_t index; };
}  // namespace command
// clang-format on

using Command = std::variant<command::BeginPass, command::EndPass, command::SetPipeline, command::SetViewport,
                             command::SetScissor, command::SetUniforms, command::SetAttributes, command::SetIndices,
                             command::SetTextures, command::SetDrawId, command::DrawVertices, command::DrawIndices,
                             command::ClearInPass, command::BeginQuery, command::EndQuery, command::Copy, command::Blit,
                             command::Callback, command::Execute>;

struct CommandList {
  std::vector<Command> commands;
  Arena arena;
  std::vector<Pipeline> pipelines;
  std::vector<TextureBinding> textures;
  std::vector<std::function<void()>> callbacks;
  std::vector<std::weak_ptr<const CommandList>> children;  // Weak, so that a cycle leaks nothing.
  bool outOfMemory = false;
};

}  // namespace tilerast::detail
