// The course's commands.
#pragma once

#include <cstdint>

#include <glm/vec4.hpp>

#include <tilerast/izg/settings.hpp>

namespace tilerast::izg {

struct CommandBuffer;
using UserCommandFce = void (*)(void* data);

// clang-format off
struct BindFramebufferCommand { std::uint32_t id = 0; };
struct BindProgramCommand { std::uint32_t id = 0; };
struct BindVertexArrayCommand { std::uint32_t id = 0; };
struct BlockWritesCommand { BlockWrites blockWrites; };
struct SetBackfaceCullingCommand { bool enabled = false; };
struct SetFrontFaceCommand { bool frontFaceIsCounterClockWise = true; };
struct SetStencilCommand { StencilSettings settings; };
struct SetBlendingCommand { BlendingSettings settings; };
struct SetDrawIdCommand { std::uint32_t id = 0; };
struct UserCommand { UserCommandFce callback = nullptr; void* data = nullptr; };
struct ClearColorCommand { glm::vec4 value{0.0F}; };
struct ClearDepthCommand { float value = 1e10F; };
struct ClearStencilCommand { std::uint8_t value = 0; };
struct DrawCommand { std::uint32_t nofVertices = 0; };
struct SubCommand { CommandBuffer* commandBuffer = nullptr; };
// clang-format on

enum class CommandType {
  EMPTY,
  BIND_FRAMEBUFFER,
  BIND_PROGRAM,
  BIND_VERTEXARRAY,
  BLOCK_WRITES_COMMAND,
  SET_BACKFACE_CULLING_COMMAND,
  SET_FRONT_FACE_COMMAND,
  SET_STENCIL_COMMAND,
  SET_BLENDING_COMMAND,
  SET_DRAW_ID,
  USER_COMMAND,
  CLEAR_COLOR,
  CLEAR_DEPTH,
  CLEAR_STENCIL,
  DRAW,
  SUB_COMMAND
};

union CommandData {
  CommandData() : drawCommand() {}

  BindFramebufferCommand bindFramebufferCommand;
  BindProgramCommand bindProgramCommand;
  BindVertexArrayCommand bindVertexArrayCommand;
  BlockWritesCommand blockWritesCommand;
  SetBackfaceCullingCommand setBackfaceCullingCommand;
  SetFrontFaceCommand setFrontFaceCommand;
  SetStencilCommand setStencilCommand;
  SetBlendingCommand setBlendingCommand;
  SetDrawIdCommand setDrawIdCommand;
  UserCommand userCommand;
  ClearColorCommand clearColorCommand;
  ClearDepthCommand clearDepthCommand;
  ClearStencilCommand clearStencilCommand;
  DrawCommand drawCommand;
  SubCommand subCommand;
};

struct Command {
  CommandData data;
  CommandType type = CommandType::EMPTY;
};

struct CommandBuffer {
  static constexpr std::uint32_t maxCommands = 10000;
  std::uint32_t nofCommands = 0;
  Command commands[maxCommands];
};

// Each appends one command. A full buffer drops it, with a line on stderr.
void pushBindFramebufferCommand(CommandBuffer& buffer, std::uint32_t id);
void pushBindProgramCommand(CommandBuffer& buffer, std::uint32_t id);
void pushBindVertexArrayCommand(CommandBuffer& buffer, std::uint32_t id);
void pushBlockWritesCommand(CommandBuffer& buffer, bool color = false, bool depth = false, bool stencil = false);
void pushSetBackfaceCullingCommand(CommandBuffer& buffer, bool enabled = false);
void pushSetFrontFaceCommand(CommandBuffer& buffer, bool counterClockwise = true);
void pushSetStencilCommand(CommandBuffer& buffer, const StencilSettings& settings);
void pushSetBlendingCommand(CommandBuffer& buffer, const BlendingSettings& settings);
void pushSetDrawIdCommand(CommandBuffer& buffer, std::uint32_t id);
void pushUserCommand(CommandBuffer& buffer, UserCommandFce callback = nullptr, void* data = nullptr);
void pushClearColorCommand(CommandBuffer& buffer, const glm::vec4& value = glm::vec4(0));
void pushClearDepthCommand(CommandBuffer& buffer, float value = 2);
void pushClearStencilCommand(CommandBuffer& buffer, std::uint8_t value = 0);
void pushDrawCommand(CommandBuffer& buffer, std::uint32_t nofVertices);
void pushSubCommand(CommandBuffer& buffer, CommandBuffer* commands);

}  // namespace tilerast::izg
