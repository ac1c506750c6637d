#include <tilerast/izg/memory.hpp>

#include <algorithm>
#include <memory>

namespace tilerast::izg {
namespace {

/// A copy of `source`, or default values if that is null.
template <class T>
std::unique_ptr<T[]> makeTable(const T* source, std::uint32_t size) {
  auto table = std::make_unique<T[]>(size);
  if (source != nullptr) std::copy_n(source, size, table.get());
  return table;
}

template <class T>
void replace(T*& table, std::unique_ptr<T[]>& replacement) {
  delete[] table;
  table = replacement.release();
}

/// Changes nothing if it throws. The two may be the same object.
void copyTables(GPUMemory& to, const GPUMemory& from) {
  auto buffers = makeTable(from.buffers, from.maxBuffers);
  auto textures = makeTable(from.textures, from.maxTextures);
  auto uniforms = makeTable(from.uniforms, from.maxUniforms);
  auto programs = makeTable(from.programs, from.maxPrograms);
  auto framebuffers = makeTable(from.framebuffers, from.maxFramebuffers);
  auto vertexArrays = makeTable(from.vertexArrays, from.maxVertexArrays);
  replace(to.buffers, buffers);
  replace(to.textures, textures);
  replace(to.uniforms, uniforms);
  replace(to.programs, programs);
  replace(to.framebuffers, framebuffers);
  replace(to.vertexArrays, vertexArrays);
  to.maxBuffers = from.maxBuffers;
  to.maxTextures = from.maxTextures;
  to.maxUniforms = from.maxUniforms;
  to.maxPrograms = from.maxPrograms;
  to.maxFramebuffers = from.maxFramebuffers;
  to.maxVertexArrays = from.maxVertexArrays;
  to.defaultFramebuffer = from.defaultFramebuffer;
}

}  // namespace

GPUMemory::GPUMemory() { copyTables(*this, *this); }

GPUMemory::GPUMemory(const GPUMemory& other) { copyTables(*this, other); }

GPUMemory& GPUMemory::operator=(const GPUMemory& other) {
  if (this == &other) return *this;
  copyTables(*this, other);
  activatedFramebuffer = activatedProgram = activatedVertexArray = gl_DrawID = 0;
  stencilSettings = {};
  blendingSettings = {};
  blockWrites = {};
  backfaceCulling = {};
  return *this;
}

GPUMemory::~GPUMemory() {
  delete[] buffers;
  delete[] textures;
  delete[] uniforms;
  delete[] programs;
  delete[] framebuffers;
  delete[] vertexArrays;
}

}  // namespace tilerast::izg
