#include <tilerast/izg/commands.hpp>

#include <cstdio>
#include <new>

namespace tilerast::izg {
namespace {

template <class Payload>
void push(CommandBuffer& buffer, CommandType type, Payload CommandData::*member, const Payload& payload) {
  if (buffer.nofCommands >= CommandBuffer::maxCommands) {
    std::fprintf(stderr, "izg: dropped a command: the buffer already holds %u\n", CommandBuffer::maxCommands);
    return;
  }
  Command& command = buffer.commands[buffer.nofCommands++];
  command.type = type;
  new (&(command.data.*member)) Payload(payload);
}

}  // namespace

void pushBindFramebufferCommand(CommandBuffer& buffer, std::uint32_t id) {
  push(buffer, CommandType::BIND_FRAMEBUFFER, &CommandData::bindFramebufferCommand, {id});
}

void pushBindProgramCommand(CommandBuffer& buffer, std::uint32_t id) {
  push(buffer, CommandType::BIND_PROGRAM, &CommandData::bindProgramCommand, {id});
}

void pushBindVertexArrayCommand(CommandBuffer& buffer, std::uint32_t id) {
  push(buffer, CommandType::BIND_VERTEXARRAY, &CommandData::bindVertexArrayCommand, {id});
}

void pushBlockWritesCommand(CommandBuffer& buffer, bool color, bool depth, bool stencil) {
  push(buffer, CommandType::BLOCK_WRITES_COMMAND, &CommandData::blockWritesCommand, {{color, depth, stencil}});
}

void pushSetBackfaceCullingCommand(CommandBuffer& buffer, bool enabled) {
  push(buffer, CommandType::SET_BACKFACE_CULLING_COMMAND, &CommandData::setBackfaceCullingCommand, {enabled});
}

void pushSetFrontFaceCommand(CommandBuffer& buffer, bool counterClockwise) {
  push(buffer, CommandType::SET_FRONT_FACE_COMMAND, &CommandData::setFrontFaceCommand, {counterClockwise});
}

void pushSetStencilCommand(CommandBuffer& buffer, const StencilSettings& settings) {
  push(buffer, CommandType::SET_STENCIL_COMMAND, &CommandData::setStencilCommand, {settings});
}

void pushSetBlendingCommand(CommandBuffer& buffer, const BlendingSettings& settings) {
  push(buffer, CommandType::SET_BLENDING_COMMAND, &CommandData::setBlendingCommand, {settings});
}

void pushSetDrawIdCommand(CommandBuffer& buffer, std::uint32_t id) {
  push(buffer, CommandType::SET_DRAW_ID, &CommandData::setDrawIdCommand, {id});
}

void pushUserCommand(CommandBuffer& buffer, UserCommandFce callback, void* data) {
  push(buffer, CommandType::USER_COMMAND, &CommandData::userCommand, {callback, data});
}

void pushClearColorCommand(CommandBuffer& buffer, const glm::vec4& value) {
  push(buffer, CommandType::CLEAR_COLOR, &CommandData::clearColorCommand, {value});
}

void pushClearDepthCommand(CommandBuffer& buffer, float value) {
  push(buffer, CommandType::CLEAR_DEPTH, &CommandData::clearDepthCommand, {value});
}

void pushClearStencilCommand(CommandBuffer& buffer, std::uint8_t value) {
  push(buffer, CommandType::CLEAR_STENCIL, &CommandData::clearStencilCommand, {value});
}

void pushDrawCommand(CommandBuffer& buffer, std::uint32_t nofVertices) {
  push(buffer, CommandType::DRAW, &CommandData::drawCommand, {nofVertices});
}

void pushSubCommand(CommandBuffer& buffer, CommandBuffer* commands) {
  push(buffer, CommandType::SUB_COMMAND, &CommandData::subCommand, {commands});
}

}  // namespace tilerast::izg
