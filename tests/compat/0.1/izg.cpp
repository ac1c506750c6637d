// Uses all of tilerast::izg.
#include <array>
#include <memory>

#include <tilerast/izg.hpp>

#include "check.hpp"

void checkIzgTypes();

namespace {
using namespace tilerast::izg;

/// The positions of a triangle that covers the view, then its normal.
const float kVertices[] = {-1, -1, 0, 3, -1, 0, -1, 3, 0, 0, 0, 1};

struct Gpu {
  std::array<glm::u8vec4, 4> color{};
  std::array<float, 4> depth{};
  GPUMemory memory;
  std::unique_ptr<CommandBuffer> commands = std::make_unique<CommandBuffer>();

  Gpu() {
    memory.framebuffers[0] = {2, 2, false, {color.data(), 4, Image::U8, 8, 4}, {depth.data(), 1, Image::F32, 8, 4}};
    pushClearDepthCommand(*commands);
  }
};

void foreignShaders() {
  const VertexShader vertex = [](OutVertex& out, const InVertex& in, const ShaderInterface& shared) {
    out.gl_Position = {in.attributes[0].v3, 1};
    out.attributes[0].u1 = in.gl_VertexID + shared.gl_DrawID;
  };
  const FragmentShader fragment = [](OutFragment& out, const InFragment& in, const ShaderInterface& shared) {
    out.discard = in.gl_FragCoord.y > 1;
    out.gl_FragColor = {in.attributes[0].u1 == 3 ? 1 : 0, shared.uniforms[1].v1, shared.textures[0].width, 1};
  };
  for (const auto run : {student_GPU_run, gpuRun}) {
    Gpu gpu;
    GPUMemory& memory = gpu.memory;
    memory.programs[1] = Program{vertex, fragment, {AttribType::UINT}};
    CHECK(memory.programs[1].vertexShader == vertex && memory.programs[1].fragmentShader == fragment);
    CHECK(memory.programs[1].vs2fs[0] == AttribType::UINT);
    memory.uniforms[1].v1 = 1;
    memory.buffers[0] = {kVertices, sizeof kVertices};
    memory.vertexArrays[2].vertexAttrib[0] = {0, 12, 0, AttribType::VEC3};
    pushBindProgramCommand(*gpu.commands, 1);
    pushBindVertexArrayCommand(*gpu.commands, 2);
    pushSetDrawIdCommand(*gpu.commands, 3);
    pushDrawCommand(*gpu.commands, 3);
    run(memory, *gpu.commands);
    CHECK(gpu.color[0] == glm::u8vec4(255, 255, 0, 255) && gpu.depth[0] == 0 && gpu.depth[2] == 2);
    CHECK(memory.activatedFramebuffer == 0 && memory.activatedProgram == 1 && memory.activatedVertexArray == 2);
    CHECK(memory.gl_DrawID == 4);
  }
}

void drawModel(decltype(prepareModel)* prepare, VertexShader vertex, FragmentShader fragment) {
  Mesh mesh{-1, 0, IndexType::U32, {0, 12, 0, AttribType::VEC3}, {0, 0, 36, AttribType::VEC3}, {}, 3, {1, 0, 0, 1}};
  Model model{new Node[1]{{glm::mat4(1), -1, new Node[1]{{glm::mat4(1), 0}}, 1}},
              new Buffer[1]{{kVertices, sizeof kVertices}},
              new Mesh[1]{mesh},
              nullptr,
              1,
              1,
              1,
              0};
  const Node& root = model.roots[0];
  CHECK(root.modelMatrix == glm::mat4(1) && root.nofChildren == 1 && root.children[0].mesh == 0);
  CHECK(model.buffers[0].size == 48 && model.meshes[0].nofIndices == 3 && model.textures == nullptr);
  CHECK(model.nofRoots == 1 && model.nofBuffers == 1 && model.nofMeshes == 1 && model.nofTextures == 0);

  Gpu gpu;
  gpu.memory.programs[0] = {vertex, fragment, {AttribType::VEC3, AttribType::VEC3, AttribType::VEC2, AttribType::VEC4}};
  gpu.memory.uniforms[LIGHT_POSITION].v3 = {0, 0, 9};
  gpu.memory.uniforms[SHADOWMAP_ID].i1 = -1;
  gpu.memory.uniforms[AMBIENT_LIGHT_COLOR].v3 = gpu.memory.uniforms[LIGHT_COLOR].v3 = glm::vec3(1);
  prepare(gpu.memory, *gpu.commands, model);
  student_GPU_run(gpu.memory, *gpu.commands);
  CHECK(gpu.color[3] == glm::u8vec4(255, 0, 0, 255));
  free(model);
  CHECK(model.nofRoots == 0);
}

void models() {
  drawModel(student_prepareModel, student_drawModel_vertexShader, student_drawModel_fragmentShader);
  drawModel(prepareModel, drawModel_vertexShader, drawModel_fragmentShader);
}

void textureReads() {
  float texels[] = {1, 2, 3};
  const Texture texture{3, 1, {texels, 1, Image::F32, 12, 4}};
  for (const auto read : {student_read_texture, read_texture}) CHECK(read(texture, {1.5F, 0}).x == 2);
  for (const auto read : {student_read_textureClamp, read_textureClamp}) CHECK(read(texture, {1.5F, 0}).x == 3);
  for (const auto fetch : {student_texelFetch, texelFetch}) CHECK(fetch(texture, {2, 0}) == glm::vec4(3, 0, 0, 1));
}

}  // namespace

int main() { return runAll({checkIzgTypes, foreignShaders, models, textureReads}); }
