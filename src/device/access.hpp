// Opens the public handles to the library's own code.
#pragma once

#include <tilerast/command_buffer.hpp>

namespace tilerast::detail {

struct Access {
  static const ShaderCode* code(const Shader& shader) { return shader.code_; }
  static const PipelineData* data(const Pipeline& pipeline) { return pipeline.data_.get(); }
  static const TextureData* data(const Texture& texture) { return texture.data_.get(); }
  static const CommandList* list(const CommandBuffer& buffer) { return buffer.list_.get(); }
};

}  // namespace tilerast::detail
