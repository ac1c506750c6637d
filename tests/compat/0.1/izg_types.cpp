// The course's declarations: the order of fields and enumerators, and the defaults.
#include <memory>

#include <tilerast/izg.hpp>

#include "check.hpp"

namespace {
using namespace tilerast::izg;

void enumerators() {
  CHECK(counts({Image::RED, Image::GREEN, Image::BLUE, Image::ALPHA}) &&
        counts<Image::Format>({Image::U8, Image::F32}));
  using F = StencilFunc;
  CHECK(counts({F::NEVER, F::LESS, F::LEQUAL, F::GREATER, F::GEQUAL, F::EQUAL, F::NOTEQUAL, F::ALWAYS}));
  using S = StencilOp;
  CHECK(counts({S::KEEP, S::ZERO, S::REPLACE, S::INCR, S::INCR_WRAP, S::DECR, S::DECR_WRAP, S::INVERT}));
  using B = BlendFunc;
  CHECK(counts({B::ZERO, B::ONE, B::SRC_COLOR, B::ONE_MINUS_SRC_COLOR, B::DST_COLOR, B::ONE_MINUS_DST_COLOR,
                B::SRC_ALPHA, B::ONE_MINUS_SRC_ALPHA, B::DST_ALPHA, B::ONE_MINUS_DST_ALPHA}));
  using E = BlendEquation;
  CHECK(counts({E::ADD, E::SUBTRACT, E::REVERSE_SUBTRACT, E::MIN, E::MAX}));
  using A = AttribType;
  CHECK(counts({A::EMPTY, A::FLOAT, A::VEC2, A::VEC3, A::VEC4}));
  static_assert(A::UINT == A{9} && A::UVEC2 == A{10} && A::UVEC3 == A{11} && A::UVEC4 == A{12});
  static_assert(IndexType::U8 == IndexType{1} && IndexType::U16 == IndexType{2} && IndexType::U32 == IndexType{4});
  static_assert(maxAttribs == 4 && maxChannels == 4 && CommandBuffer::maxCommands >= 10000);
}

void uniformLocations() {
  CHECK(
      counts<SceneUniformsOffsets>({OFFSET_PROJECTION_VIEW_MATRIX, OFFSET_LIGHT_POSITION, OFFSET_CAMERA_POSITION,
                                    OFFSET_USE_SHADOW_MAP_MATRIX, OFFSET_CREATE_SHADOW_MAP_MATRIX, OFFSET_SHADOW_MAP_ID,
                                    OFFSET_AMBIENT_LIGHT_COLOR, OFFSET_LIGHT_COLOR, OFFSET_FREE_UNIFORMS_START}));
  CHECK(
      counts<DrawCallUniformsOffsets>({OFFSET_MODEL_MATRIX, OFFSET_INVERSE_TRANSPOSE_MODEL_MATRIX, OFFSET_DIFFUSE_COLOR,
                                       OFFSET_TEXTURE_ID, OFFSET_DOUBLE_SIDED, NOF_DRAWCALL_UNIFORMS}));
  CHECK(counts<UniformNames>({PROJECTION_VIEW_MATRIX, LIGHT_POSITION, CAMERA_POSITION, USE_SHADOW_MAP_MATRIX,
                              CREATE_SHADOW_MAP_MATRIX, SHADOWMAP_ID, AMBIENT_LIGHT_COLOR, LIGHT_COLOR,
                              FREE_UNIFORMS_START}));
  std::uint32_t location = NOF_SCENE_UNIFORMS + 10;
  for (const auto name : {MODEL_MATRIX, INVERSE_TRANSPOSE_MODEL_MATRIX, DIFFUSE_COLOR, TEXTURE_ID, DOUBLE_SIDED}) {
    CHECK(getUniformLocation(2, name) == location && getUniformName(location) == name);
    ++location;
  }
}

void objects() {
  unsigned char bytes[64] = {};
  Image image{bytes, 3, Image::F32, 24, 12, {Image::BLUE}};
  const Image::Channel first = image.channelTypes[0];
  CHECK(image.data == bytes && image.channels == 3 && image.format == Image::F32 && first == Image::BLUE);
  CHECK(image.pitch == 24 && image.bytesPerPixel == 12 && getPixel(image, 1, 1) == bytes + 36);
  const Texture texture{1, 2, image};
  CHECK(texture.width == 1 && texture.height == 2 && getPixel(texture.img, 1, 0) == bytes + 12);
  const Framebuffer f{1, 2, true, {nullptr, 1}, {nullptr, 2}, {nullptr, 3}};
  CHECK(f.width == 1 && f.height == 2 && f.yReversed && f.color.channels == 1 && f.depth.channels == 2);
  CHECK(f.stencil.channels == 3 && Image{}.channels == 4 && Image{}.format == Image::U8);
  CHECK(Buffer{bytes, 5}.data == bytes && Buffer{bytes, 5}.size == 5);
  const VertexAttrib a{1, 2, 3, AttribType::VEC2};
  CHECK(a.bufferID == 1 && a.stride == 2 && a.offset == 3 && a.type == AttribType::VEC2);
  const VertexArray v{{a}, 4, 5, IndexType::U8};
  CHECK(v.vertexAttrib[0].offset == 3 && v.indexBufferID == 4 && v.indexOffset == 5 && v.indexType == IndexType::U8);
  CHECK(VertexArray{}.indexBufferID < 0 && VertexArray{}.indexType == IndexType::U32 && VertexAttrib{}.bufferID < 0);
  const Mesh m{1, 2, IndexType::U16, {3}, {4}, {5}, 6, glm::vec4(7), 8, true};
  CHECK(m.indexBufferID == 1 && m.indexOffset == 2 && m.indexType == IndexType::U16 && m.position.bufferID == 3);
  CHECK(m.normal.bufferID == 4 && m.texCoord.bufferID == 5 && m.nofIndices == 6 && m.diffuseColor.x == 7);
  CHECK(m.diffuseTexture == 8 && m.doubleSided && Mesh{}.diffuseTexture < 0 && Node{}.mesh < 0);
}

void unions() {
  const Attrib a;
  const Uniform u;
  CHECK(a.v4 == glm::vec4(1) && u.m4 == glm::mat4(1));
  static_assert(sizeof a.v1 + sizeof a.v2 + sizeof a.v3 == 24 &&
                sizeof a.u1 + sizeof a.u2 + sizeof a.u3 + sizeof a.u4 == 40);
  static_assert(sizeof u.v2 + sizeof u.u1 + sizeof u.u2 + sizeof u.u3 + sizeof u.u4 == 48);
  static_assert(sizeof u.i1 + sizeof u.i2 + sizeof u.i3 + sizeof u.i4 == 40);
}

void memory() {
  GPUMemory m;
  CHECK(m.maxUniforms >= 10000 && m.maxVertexArrays >= 10000 && m.maxTextures >= 1000 && m.maxBuffers >= 100);
  CHECK(m.maxPrograms >= 100 && m.maxFramebuffers >= 10 && m.defaultFramebuffer == 0);
  const StencilSettings& s = m.stencilSettings;
  CHECK(!s.enabled && s.func == StencilFunc::ALWAYS && s.refValue == 0 && s.backOps.sfail == StencilOp::KEEP);
  const BlendingSettings& b = m.blendingSettings;
  CHECK(!b.enabled && b.sFactor == BlendFunc::ONE && b.dFactor == BlendFunc::ZERO && b.equation == BlendEquation::ADD);
  const BackfaceCulling& culling = m.backfaceCulling;
  CHECK(!culling.enabled && culling.frontFaceIsCounterClockWise && !m.blockWrites.color);
  m.buffers[1].size = 5;
  GPUMemory copy = m;
  m.buffers[1].size = 6;
  CHECK(copy.buffers[1].size == 5 && (copy = m).buffers[1].size == 6);
}

void commands() {
  const auto buffer = std::make_unique<CommandBuffer>();
  CommandBuffer& b = *buffer;
  b.commands[b.nofCommands++] = Command{CommandData(), CommandType::EMPTY};
  pushBindFramebufferCommand(b, 1);
  pushBindProgramCommand(b, 2);
  pushBindVertexArrayCommand(b, 3);
  pushBlockWritesCommand(b, true, false, true);
  pushSetBackfaceCullingCommand(b, true);
  pushSetFrontFaceCommand(b, false);
  pushSetStencilCommand(
      b, {true, StencilFunc::LESS, 4, StencilOps{StencilOp::ZERO, StencilOp::INCR, StencilOp::DECR}, {}});
  pushSetBlendingCommand(b, {true, BlendFunc::SRC_ALPHA, BlendFunc::DST_ALPHA, BlendEquation::MIN});
  pushSetDrawIdCommand(b, 5);
  pushUserCommand(b, UserCommandFce{}, &b);
  pushClearColorCommand(b, glm::vec4(6));
  pushClearDepthCommand(b, 7);
  pushClearStencilCommand(b, 8);
  pushDrawCommand(b, 9);
  pushSubCommand(b, &b);

  using T = CommandType;
  const auto types = {T::EMPTY,
                      T::BIND_FRAMEBUFFER,
                      T::BIND_PROGRAM,
                      T::BIND_VERTEXARRAY,
                      T::BLOCK_WRITES_COMMAND,
                      T::SET_BACKFACE_CULLING_COMMAND,
                      T::SET_FRONT_FACE_COMMAND,
                      T::SET_STENCIL_COMMAND,
                      T::SET_BLENDING_COMMAND,
                      T::SET_DRAW_ID,
                      T::USER_COMMAND,
                      T::CLEAR_COLOR,
                      T::CLEAR_DEPTH,
                      T::CLEAR_STENCIL,
                      T::DRAW,
                      T::SUB_COMMAND};
  CHECK(counts(types) && b.nofCommands == types.size());
  for (const T type : types) CHECK(b.commands[static_cast<int>(type)].type == type);
  const auto at = [&](int index) -> const CommandData& { return b.commands[index].data; };
  CHECK(BindFramebufferCommand(at(1).bindFramebufferCommand).id == 1);
  CHECK(BindProgramCommand(at(2).bindProgramCommand).id == 2);
  CHECK(BindVertexArrayCommand(at(3).bindVertexArrayCommand).id == 3);
  const BlockWrites blocked = BlockWritesCommand(at(4).blockWritesCommand).blockWrites;
  CHECK(blocked.color && !blocked.depth && blocked.stencil);
  CHECK(SetBackfaceCullingCommand(at(5).setBackfaceCullingCommand).enabled);
  CHECK(!SetFrontFaceCommand(at(6).setFrontFaceCommand).frontFaceIsCounterClockWise);
  const StencilOps front = SetStencilCommand(at(7).setStencilCommand).settings.frontOps;
  CHECK(front.sfail == StencilOp::ZERO && front.dpfail == StencilOp::INCR && front.dppass == StencilOp::DECR);
  CHECK(SetBlendingCommand(at(8).setBlendingCommand).settings.dFactor == BlendFunc::DST_ALPHA);
  CHECK(SetDrawIdCommand(at(9).setDrawIdCommand).id == 5);
  CHECK(UserCommand(at(10).userCommand).callback == nullptr && at(10).userCommand.data == &b);
  CHECK(ClearColorCommand(at(11).clearColorCommand).value.x == 6);
  CHECK(ClearDepthCommand(at(12).clearDepthCommand).value == 7);
  CHECK(ClearStencilCommand(at(13).clearStencilCommand).value == 8);
  CHECK(DrawCommand(at(14).drawCommand).nofVertices == 9);
  CHECK(SubCommand(at(15).subCommand).commandBuffer == &b);

  b.nofCommands = 0;
  pushBlockWritesCommand(b);
  pushSetBackfaceCullingCommand(b);
  pushSetFrontFaceCommand(b);
  pushUserCommand(b);
  pushClearColorCommand(b);
  pushClearDepthCommand(b);
  pushClearStencilCommand(b);
  CHECK(!at(0).blockWritesCommand.blockWrites.color && !at(1).setBackfaceCullingCommand.enabled);
  CHECK(at(2).setFrontFaceCommand.frontFaceIsCounterClockWise && at(3).userCommand.data == nullptr);
  CHECK(at(4).clearColorCommand.value.w == 0 && at(5).clearDepthCommand.value == 2 &&
        at(6).clearStencilCommand.value == 0);
}

}  // namespace

void checkIzgTypes() { runAll({enumerators, uniformLocations, objects, unions, memory, commands}); }
