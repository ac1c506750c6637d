// The course's GPU memory: tables of objects, and the state that commands change.
#pragma once

#include <cstdint>

#include <tilerast/izg/images.hpp>
#include <tilerast/izg/settings.hpp>
#include <tilerast/izg/shaders.hpp>

namespace tilerast::izg {

/// A view of the caller's memory.
struct Buffer {
  const void* data = nullptr;
  std::uint64_t size = 0;  ///< Bytes.
};

/// The value is the size in bytes.
enum class IndexType : std::uint8_t { U8 = 1, U16 = 2, U32 = 4 };

/// Vertex i reads from byte `offset + i * stride`. A negative bufferID or an EMPTY type leaves it unused.
struct VertexAttrib {
  std::int32_t bufferID = -1;
  std::uint64_t stride = 0;
  std::uint64_t offset = 0;
  AttribType type = AttribType::EMPTY;
};

struct VertexArray {
  VertexAttrib vertexAttrib[maxAttribs];
  std::int32_t indexBufferID = -1;  ///< Negative for no indices.
  std::uint64_t indexOffset = 0;    ///< Bytes.
  IndexType indexType = IndexType::U32;
};

/// Owns its six tables. As in the course, a copy takes the tables and starts with the default state.
struct GPUMemory {
  std::uint32_t maxUniforms = 10000;
  std::uint32_t maxVertexArrays = 10000;
  std::uint32_t maxTextures = 1000;
  std::uint32_t maxBuffers = 100;
  std::uint32_t maxPrograms = 100;
  std::uint32_t maxFramebuffers = 10;
  std::uint32_t defaultFramebuffer = 0;

  Buffer* buffers = nullptr;
  Texture* textures = nullptr;
  Uniform* uniforms = nullptr;
  Program* programs = nullptr;
  Framebuffer* framebuffers = nullptr;
  VertexArray* vertexArrays = nullptr;

  std::uint32_t activatedFramebuffer = 0;
  std::uint32_t activatedProgram = 0;
  std::uint32_t activatedVertexArray = 0;
  std::uint32_t gl_DrawID = 0;
  StencilSettings stencilSettings;
  BlendingSettings blendingSettings;
  BlockWrites blockWrites;
  BackfaceCulling backfaceCulling;

  /// These three may throw std::bad_alloc.
  GPUMemory();
  GPUMemory(const GPUMemory& other);
  GPUMemory& operator=(const GPUMemory& other);
  ~GPUMemory();
};

}  // namespace tilerast::izg
