// Tests 42 to 55: the commands and the memory that student_prepareModel makes of a model.
#include "model_rig.hpp"
#include "topics.hpp"

namespace tilerast::izg::acceptance {
namespace {

/// Each draw is three commands: bind its own vertex array, set the culling, draw.
void requireDraws(const ModelRig& rig, const std::vector<std::uint32_t>& meshes) {
  require(rig.commands.nofCommands == 3 * meshes.size(), "each node with a mesh gives three commands");
  for (std::uint32_t draw = 0; draw < meshes.size(); ++draw) {
    const Command* command = rig.commands.commands + 3 * draw;
    const Mesh& mesh = rig.meshes[meshes[draw]];
    require(command[0].type == CommandType::BIND_VERTEXARRAY && command[0].data.bindVertexArrayCommand.id == draw,
            "a draw binds the vertex array of its number");
    require(command[1].type == CommandType::SET_BACKFACE_CULLING_COMMAND &&
                command[1].data.setBackfaceCullingCommand.enabled != mesh.doubleSided,
            "just single-sided meshes are culled");
    require(command[2].type == CommandType::DRAW && command[2].data.drawCommand.nofVertices == mesh.nofIndices,
            "the meshes are drawn in pre-order");
  }
}

void oneNode(ModelRig& rig) {
  rig.prepare({rig.node(1)});
  requireDraws(rig, {1});
}

void nodesWithoutMesh(ModelRig& rig) {
  rig.prepare({});
  rig.prepare({rig.node(-1), rig.node(-1, {rig.node(-1)})});
  requireDraws(rig, {});
}

void severalRoots(ModelRig& rig) {
  rig.prepare({rig.node(2), rig.node(-1), rig.node(0), rig.node(2)});
  requireDraws(rig, {2, 0, 2});
}

void children(ModelRig& rig) {
  rig.prepare({rig.node(3, {rig.node(1), rig.node(0)})});
  requireDraws(rig, {3, 1, 0});
}

void childrenOfEmptyNodes(ModelRig& rig) {
  rig.prepare({rig.node(-1, {rig.node(-1, {rig.node(2)}), rig.node(1)})});
  requireDraws(rig, {2, 1});
}

void forest(ModelRig& rig) {
  const Node branch = rig.node(1, {rig.node(2, {rig.node(3)}), rig.node(0)});
  rig.prepare({rig.node(0, {branch, rig.node(-1, {branch})}), rig.node(3)});
  requireDraws(rig, {0, 1, 2, 3, 0, 1, 2, 3, 0, 3});
}

void vertexAttributes(ModelRig& rig) {
  rig.meshes[0].position = {1, 12, 100, AttribType::VEC3};
  rig.meshes[0].normal = {2, 24, 200, AttribType::VEC3};
  rig.meshes[0].texCoord = {3, 36, 300, AttribType::VEC2};
  rig.prepare({rig.node(1), rig.node(0)});
  const VertexAttrib* attribs = rig.memory.vertexArrays[1].vertexAttrib;
  for (std::uint32_t i = 1; i <= 3; ++i) {
    const auto& [buffer, stride, offset, type] = attribs[i - 1];
    require(buffer == static_cast<std::int32_t>(i) && stride == 12 * i && offset == 100 * i &&
                type == (i == 3 ? AttribType::VEC2 : AttribType::VEC3),
            "position, normal and uv are attributes 0, 1 and 2");
  }
  require(attribs[3].type == AttribType::EMPTY, "attribute 3 is unused");
}

void indexSettings(ModelRig& rig) {
  rig.meshes[2] = {7, 64, IndexType::U16};
  rig.prepare({rig.node(2), rig.node(0)});
  const VertexArray* arrays = rig.memory.vertexArrays;
  require(arrays[0].indexBufferID == 7 && arrays[0].indexOffset == 64 && arrays[0].indexType == IndexType::U16,
          "the index settings are copied");
  require(arrays[1].indexBufferID == -1, "a mesh without indices gets none");
}

void buffers(ModelRig& rig) {
  rig.buffers = {bufferOf(rig.depth), bufferOf(rig.stencil)};
  rig.prepare({});
  const Buffer* table = rig.memory.buffers;
  require(table[0].data == rig.depth.data() && table[0].size == 400 && table[1].data == rig.stencil.data() &&
              table[1].size == 100 && table[2].data == nullptr,
          "the buffers keep their numbers");
}

void textures(ModelRig& rig) {
  rig.textures = {{10, 5, rig.framebuffer().color}, {4, 10, rig.framebuffer().depth}};
  rig.prepare({});
  const Texture* table = rig.memory.textures;
  require(table[0].height == 5 && table[0].img.data == rig.color.data() && table[1].width == 4 &&
              table[1].img.format == Image::F32 && table[2].img.data == nullptr,
          "the textures keep their numbers");
}

// The tests below name locations by number, so that they check getUniformLocation too.

void diffuseColors(ModelRig& rig) {
  rig.meshes[1].diffuseColor = {0.1F, 0.2F, 0.3F, 0.4F};
  rig.prepare({rig.node(0, {rig.node(1)})});
  require(rig.memory.uniforms[102].v4 == glm::vec4(1) && rig.memory.uniforms[107].v4 == rig.meshes[1].diffuseColor,
          "each draw has its mesh's colour");
}

void textureIdsAndSides(ModelRig& rig) {
  rig.meshes[1].diffuseTexture = 6;
  rig.meshes[1].doubleSided = true;
  rig.prepare({rig.node(0, {rig.node(1)})});
  const Uniform* uniforms = rig.memory.uniforms;
  require(uniforms[103].i1 == -1 && uniforms[108].i1 == 6, "each draw has its mesh's texture");
  require(uniforms[104].v1 == 0 && uniforms[109].v1 == 1, "each draw knows whether it is double-sided");
  requireDraws(rig, {0, 1});
}

void prepareFamily(ModelRig& rig) {
  const Node child = rig.node(0, {}, placement({1, 1, 2}, {1, 1, 1}));
  rig.prepare({rig.node(-1, {child, rig.node(1)}, placement({2, 4, 8}, {10, 0, 0})), rig.node(2)});
}

void modelMatrices(ModelRig& rig) {
  prepareFamily(rig);
  require(rig.memory.uniforms[100].m4 == placement({2, 4, 16}, {12, 4, 8}), "a child's matrix applies first");
  require(rig.memory.uniforms[105].m4 == placement({2, 4, 8}, {10, 0, 0}), "a sibling is not affected");
  require(rig.memory.uniforms[110].m4 == glm::mat4(1), "the next root starts afresh");
}

void normalMatrices(ModelRig& rig) {
  prepareFamily(rig);
  require(rig.memory.uniforms[101].m4 == glm::transpose(placement({0.5F, 0.25F, 0.0625F}, {-6, -1, -0.5F})),
          "normals get the transposed inverse");
}

template <void (*check)(ModelRig&)>
void withRig() {
  ModelRig rig;
  check(rig);
}

}  // namespace

std::vector<Test> modelTests() {
  return {
      {42, "a model of one node", withRig<oneNode>},
      {43, "nodes without a mesh", withRig<nodesWithoutMesh>},
      {44, "several roots", withRig<severalRoots>},
      {45, "children", withRig<children>},
      {46, "children of nodes without a mesh", withRig<childrenOfEmptyNodes>},
      {47, "a forest", withRig<forest>},
      {48, "a model's vertex attributes", withRig<vertexAttributes>},
      {49, "a model's indices", withRig<indexSettings>},
      {50, "a model's buffers", withRig<buffers>},
      {51, "a model's textures", withRig<textures>},
      {52, "diffuse colours", withRig<diffuseColors>},
      {53, "texture ids and double-sided meshes", withRig<textureIdsAndSides>},
      {54, "model matrices", withRig<modelMatrices>},
      {55, "normal matrices", withRig<normalMatrices>},
  };
}

}  // namespace tilerast::izg::acceptance
