#include "gpu/program.hpp"

#include "gpu/fixed_state.hpp"
#include "gpu/foreign_shaders.hpp"
#include "gpu/twin_uniforms.hpp"
#include "report.hpp"
#include "solution.hpp"

namespace tilerast::izg::detail {
namespace {

void keepDefaultFragment(OutFragment& /*out*/, const InFragment& /*in*/, const ShaderInterface& /*shared*/) {}

ForeignUniforms foreignUniformsOf(const GPUMemory& memory, const Program& program, const VertexSources& sources) {
  ForeignUniforms uniforms{program.vertexShader,
                           program.fragmentShader != nullptr ? program.fragmentShader : keepDefaultFragment,
                           {memory.uniforms, memory.textures, memory.gl_DrawID},
                           sources.components};
  for (std::uint8_t attribute = 0; attribute < maxAttribs; ++attribute) {
    const AttribType type = program.vs2fs[attribute];
    if (type == AttribType::EMPTY) continue;
    Routes& routes = isInteger(type) ? uniforms.flat : uniforms.smooth;
    routes.attribute[routes.count] = attribute;
    routes.components[routes.count++] = componentsOf(type);
  }
  return uniforms;
}

/// The smallest that carries the varyings.
Shader foreignShaderFor(const ForeignUniforms& uniforms, bool withColor) {
  if (uniforms.flat.count > 1) return foreignShader2And4();
  if (uniforms.flat.count == 1) return foreignShader3And1();
  switch (uniforms.smooth.count) {
    case 0: return withColor ? foreignShader0() : foreignDepthShader();
    case 1: return foreignShader1();
    case 2: return foreignShader2();
    default: return foreignShader4();
  }
}

bool hasModelVertexShader(const Program& program) {
  return program.vertexShader == drawModel_vertexShader || program.vertexShader == student_drawModel_vertexShader;
}

bool hasModelFragmentShader(const Program& program) {
  return program.fragmentShader == drawModel_fragmentShader ||
         program.fragmentShader == student_drawModel_fragmentShader;
}

/// What other shaders read cannot be known, but the model shaders are ours to keep within the tables.
Status checkProgram(const GPUMemory& memory, const Program& program) {
  for (const AttribType type : program.vs2fs) {
    if (!isKnown(type)) return refusal(ErrorCode::InvalidFormat, "vs2fs holds ", type, ", which is not an AttribType");
  }
  if (!hasModelVertexShader(program) && !hasModelFragmentShader(program)) return {};
  const std::uint64_t lastUniform =
      getUniformLocation(0, DOUBLE_SIDED) + std::uint64_t{memory.gl_DrawID} * NOF_DRAWCALL_UNIFORMS;
  Status status = checkId(memory.uniforms, memory.maxUniforms, lastUniform, "uniforms");
  for (const auto name : {TEXTURE_ID, SHADOWMAP_ID}) {
    if (!status.ok() || !hasModelFragmentShader(program)) break;
    const std::int32_t id = memory.uniforms[getUniformLocation(memory.gl_DrawID, name)].i1;
    if (id >= 0) status = checkId(memory.textures, memory.maxTextures, id, "textures");
  }
  if (status.ok()) return status;
  return refusal(status.code(), "the model shaders of draw ", memory.gl_DrawID, ": ", status.message());
}

/// With an alpha of 1 the usual blending replaces, and then the library shades only the fragments that stay visible.
void dropBlendingOfOpaque(Blend& blend) {
  const tilerast::BlendEquation& over = blends::over.color;
  if (blend.color.src == over.src && blend.color.dst == over.dst && blend.color.op == over.op) blend = {};
}

template <class Uniforms>
Status bindShader(const PipelineDesc& desc, const Uniforms& uniforms, tilerast::CommandBuffer& commands) {
  const Result<Pipeline> pipeline = Pipeline::create(desc);
  if (!pipeline.ok()) return pipeline.status();
  commands.setPipeline(pipeline.value());
  commands.setUniforms(uniforms);
  return {};
}

}  // namespace

Status bindProgram(const GPUMemory& memory, const VertexSources& sources, PipelineDesc desc, bool allowTwins,
                   tilerast::CommandBuffer& commands) {
  const Program& program = memory.programs[memory.activatedProgram];
  if (Status status = checkProgram(memory, program); !status.ok()) return status;

  if (allowTwins && hasModelVertexShader(program) && hasModelFragmentShader(program)) {
    if (const std::optional<TwinUniforms> twin = twinUniformsOf(memory, program, sources.components)) {
      const std::optional<float> alpha = constantAlphaOf(*twin);
      desc.shader = alpha >= kAlphaCutoff ? solidTwinShader() : cutOutTwinShader();
      if (alpha == 1.0F) dropBlendingOfOpaque(desc.targets[0].blend);
      return bindShader(desc, *twin, commands);
    }
  }
  const ForeignUniforms uniforms = foreignUniformsOf(memory, program, sources);
  desc.shader = foreignShaderFor(uniforms, writesColor(desc));
  return bindShader(desc, uniforms, commands);
}

}  // namespace tilerast::izg::detail
