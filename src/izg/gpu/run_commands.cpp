// Walks the command buffers. State commands change the memory; clears and draws gather in a pass.
#include <algorithm>
#include <vector>

#include "gpu/edition.hpp"
#include "gpu/open_pass.hpp"
#include "report.hpp"
#include "solution.hpp"

namespace tilerast::izg::detail {
namespace {

class CommandRunner {
 public:
  explicit CommandRunner(GPUMemory& memory) : memory_(memory), pass_(memory, reporter_) {}

  void runAll(const CommandBuffer& commands) {
    memory_.gl_DrawID = 0;
    reporter_.skippedIfFailed(enter(&commands), "the command buffer");
    while (!stack_.empty()) {
      const CommandBuffer& buffer = *stack_.back().buffer;
      const std::size_t depth = stack_.size() - 1;
      const std::uint32_t index = stack_.back().next++;
      // A user command may have changed the count.
      if (index >= std::min(buffer.nofCommands, +CommandBuffer::maxCommands)) {
        stack_.pop_back();
      } else if (const Status status = run(buffer.commands[index]); depth == 0) {
        reporter_.skippedIfFailed(status, "command ", index);
      } else {
        reporter_.skippedIfFailed(status, "command ", index, " of a sub-buffer at depth ", depth);
      }
    }
    pass_.finish();
  }

 private:
  struct Position {
    const CommandBuffer* buffer;
    std::uint32_t next;
  };

  Status enter(const CommandBuffer* buffer) {
    if (buffer == nullptr) return refusal(ErrorCode::InvalidHandle, "the sub-command's buffer is null");
    if (buffer->nofCommands > CommandBuffer::maxCommands) {
      return refusal(ErrorCode::LimitExceeded, "nofCommands is ", buffer->nofCommands, ", above the limit of ",
                     +CommandBuffer::maxCommands);
    }
    if (std::any_of(stack_.begin(), stack_.end(), [&](const Position& open) { return open.buffer == buffer; }))
      return refusal(ErrorCode::Cycle, "the sub-commands form a cycle: this buffer is already running");
    stack_.push_back({buffer, 0});
    return {};
  }

  static Status bind(std::uint32_t& active, std::uint32_t id, const void* table, std::uint32_t size, const char* name) {
    Status status = checkId(table, size, id, name);
    if (status.ok()) active = id;
    return status;
  }

  Status draw(std::uint32_t vertices) {
    Status status = pass_.draw(vertices);
    ++memory_.gl_DrawID;  // Even for a skipped draw, so that later ones keep their uniforms.
    return status;
  }

  void call(const UserCommand command) {
    if (command.callback == nullptr) return;
    pass_.finish();
    command.callback(command.data);
  }

  Status run(const Command& command) {
    const CommandData& data = command.data;
    switch (command.type) {
      case CommandType::EMPTY: break;
      case CommandType::BIND_FRAMEBUFFER:
        pass_.finish();
        return bind(memory_.activatedFramebuffer, data.bindFramebufferCommand.id, memory_.framebuffers,
                    memory_.maxFramebuffers, "framebuffers");
      case CommandType::BIND_PROGRAM:
        return bind(memory_.activatedProgram, data.bindProgramCommand.id, memory_.programs, memory_.maxPrograms,
                    "programs");
      case CommandType::BIND_VERTEXARRAY:
        return bind(memory_.activatedVertexArray, data.bindVertexArrayCommand.id, memory_.vertexArrays,
                    memory_.maxVertexArrays, "vertexArrays");
      case CommandType::BLOCK_WRITES_COMMAND: memory_.blockWrites = data.blockWritesCommand.blockWrites; break;
      case CommandType::SET_BACKFACE_CULLING_COMMAND:
        memory_.backfaceCulling.enabled = data.setBackfaceCullingCommand.enabled;
        break;
      case CommandType::SET_FRONT_FACE_COMMAND:
        memory_.backfaceCulling.frontFaceIsCounterClockWise = data.setFrontFaceCommand.frontFaceIsCounterClockWise;
        break;
      case CommandType::SET_STENCIL_COMMAND: memory_.stencilSettings = data.setStencilCommand.settings; break;
      case CommandType::SET_DRAW_ID: memory_.gl_DrawID = data.setDrawIdCommand.id; break;
      case CommandType::USER_COMMAND: call(data.userCommand); break;
      case CommandType::CLEAR_COLOR: return pass_.clearColor(data.clearColorCommand.value);
      case CommandType::CLEAR_DEPTH: return pass_.clearDepth(data.clearDepthCommand.value);
      case CommandType::CLEAR_STENCIL: return pass_.clearStencil(data.clearStencilCommand.value);
      case CommandType::DRAW: return draw(data.drawCommand.nofVertices);
      case CommandType::SUB_COMMAND: return enter(data.subCommand.commandBuffer);
      default:
        if (!runIfBlendingCommand(memory_, command))
          return refusal(ErrorCode::InvalidCommand, "its type is ", command.type, ", which is not a CommandType");
    }
    return {};
  }

  GPUMemory& memory_;
  Reporter reporter_;
  OpenPass pass_;
  std::vector<Position> stack_;
};

}  // namespace

void runCommands(GPUMemory& memory, const CommandBuffer& commands) { CommandRunner(memory).runAll(commands); }

}  // namespace tilerast::izg::detail
