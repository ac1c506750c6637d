#include "differential/gl_program.hpp"

#include <map>
#include <string>

#include "gl/context.hpp"

namespace tilerast::test {
namespace {

constexpr const char* kCommon = R"(
uniform vec4 tint, planes[8];
uniform vec3 coordAt0, coordPerX, coordPerY;
uniform vec2 copyShift;
uniform float level, reference, flipY;
uniform uint drawId, firstInstance;
uniform bool flatShaded, marksBackFaces;
layout(binding = 0) uniform SAMPLER image;
#if WIDE
#define EXTRA vec4 extra[13];
#else
#define EXTRA
#endif
#define VARYINGS Varyings { vec4 color; vec3 coord; flat vec4 flatColor; flat uint tag; EXTRA }
)";

constexpr const char* kVertex = R"(
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 color;
layout(location = 2) in vec3 coord;
layout(location = 3) in uvec4 tag;
layout(location = 4) in vec2 shift;
#if WIDE
layout(location = 5) in vec4 extra[11];
#endif
out VARYINGS v;
void main() {
  vec4 p = vec4(position.xy + shift * position.w, position.zw);
  gl_Position = p * vec4(1, flipY, 1, 1);
#if TEXTURE_IN_VERTEX
  v.color = textureLod(image, COORD(coord), level);
#else
  v.color = color * tint;
#endif
  v.flatColor = v.color;
  v.coord = coord;
  v.tag = tag.x + tag.y * 3u + tag.w * 5u + gl_VertexID * 7u + (gl_InstanceID + firstInstance) * 11u + drawId * 13u;
#if WIDE
  for (int i = 0; i < 13; ++i) v.extra[i] = extra[i % 11];
#endif
#if CLIPPING
  gl_PointSize = coord.z;
  for (int i = 0; i < 8; ++i) gl_ClipDistance[i] = dot(planes[i], vec4(p.xyw, 1));
#endif
#if EMITTING
  instance = gl_InstanceID + firstInstance;
#endif
}
)";

constexpr const char* kGeometry = R"(
layout(triangles) in;
layout(triangle_strip, max_vertices = 6) out;
in VARYINGS corners[];
flat in uint instance[];
out VARYINGS v;
void emit(int i, uint copy) {
  gl_Position = gl_in[i].gl_Position + vec4(copyShift * vec2(1, flipY) * copy * gl_in[i].gl_Position.w, 0, 0);
  v.color = corners[i].color;
  v.coord = corners[i].coord;
  v.flatColor = corners[i].flatColor;
  v.tag = corners[i].tag + copy;
  EmitVertex();
}
void main() {
  uint id = gl_PrimitiveIDIn + instance[0];
  if ((id & 2u) == 0u) { emit(0, 0u); emit(1, 0u); emit(2, 0u); EndPrimitive(); }
  if ((id & 1u) == 0u) { emit(2, 1u); emit(1, 1u); emit(0, 1u); EndPrimitive(); }
}
)";

constexpr const char* kFragment = R"(
in VARYINGS v;
uvec2 pixel = uvec2(gl_FragCoord.xy);
uvec4 identity(uint index) { return uvec4(v.tag, v.tag * 0x9E3779B1u + index, pixel); }
vec4 shade() {
  vec4 color = flatShaded ? v.flatColor : v.color;
  if (marksBackFaces && !gl_FrontFacing) color.z = 1 - color.z;
#if SHOWS_POINT_COORD
  color.xy = gl_PointCoord;
#endif
#if QUADS
  color.xy = vec2(dFdxFine(color.x), dFdyFine(color.y)) + 0.5;
#endif
  vec3 coord = coordAt0 + coordPerX * gl_FragCoord.x + coordPerY * gl_FragCoord.y;
  color = TEXTURED;
#if DISCARDING
  if ((pixel.x + pixel.y * 2u + v.tag) % 4u == 0u) discard;
#endif
#if DEPTH_WRITING
  gl_FragDepth = float((pixel.x + v.tag) % 16u) / 16;
#endif
  return color;
}
#if WIDE
#define OUTPUT(i) (color * 0.25 + v.extra[i] * 0.5 + v.extra[i + 5] * 0.25)
#else
#define OUTPUT(i) color
#endif
)";

std::string definitionsOf(const SceneDraw& draw) {
  constexpr const char* kSamplers[] = {"sampler2D", "sampler2DArray", "samplerCube", "sampler3D"};
  constexpr const char* kReads[] = {"color",
                                    "texture(image, COORD(v.coord), level)",
                                    "textureLod(image, COORD(coord), level)",
                                    "textureGrad(image, COORD(coord), SLOPE(coordPerX), SLOPE(coordPerY))",
                                    "texelFetch(image, COORD(ivec3(coord)), int(level))",
                                    "vec4(textureLod(image, vec3(coord.xy, reference), level))",
                                    "color"};
  const TextureUse use = draw.uniforms.textureUse;
  const TextureKind kind = draw.texture ? draw.texture->kind : TextureKind::Flat;
  std::string text;
  const auto define = [&](const std::string& name, const std::string& value) {
    text += "#define " + name + " " + value + "\n";
  };
  const auto flag = [&](const char* name, bool value) { define(name, value ? "1" : "0"); };
  define("SAMPLER", use == TextureUse::Compare ? "sampler2DShadow" : kSamplers[static_cast<int>(kind)]);
  define("COORD(c)", kind == TextureKind::Flat ? "(c).xy" : "(c)");
  define("SLOPE(c)", kind <= TextureKind::Array ? "(c).xy" : "(c)");
  define("TEXTURED", kReads[static_cast<int>(use)]);
  flag("TEXTURE_IN_VERTEX", use == TextureUse::InVertex);
  flag("SHOWS_POINT_COORD", draw.uniforms.showsPointCoord);
  flag("WIDE", draw.shader == ShaderKind::Wide);
  flag("CLIPPING", draw.shader == ShaderKind::Clipping);
  flag("EMITTING", draw.shader == ShaderKind::Emitting);
  flag("QUADS", draw.shader == ShaderKind::Quads);
  flag("DISCARDING", draw.shader == ShaderKind::Discarding);
  flag("DEPTH_WRITING", draw.shader == ShaderKind::DepthWriting);
  return text + kCommon;
}

std::string outputsOf(const SceneDraw& draw) {
  std::string declarations;
  std::string main = "void main() {\n  vec4 color = shade();\n";
  for (int i = 0; i < (draw.shader == ShaderKind::Wide ? kDepth : 1); ++i) {
    const bool integer = (draw.uniforms.integerOutputs >> i & 1) != 0;
    const std::string index = std::to_string(i);
    declarations.append("layout(location = " + index)
        .append(integer ? ") out uvec4 out" : ") out vec4 out")
        .append(index + ";\n");
    main.append("  out" + index).append(integer ? " = identity(" : " = OUTPUT(").append(index + ");\n");
  }
  return declarations + main + "}\n";
}

GLuint programOf(const SceneDraw& draw) {
  const std::string common = definitionsOf(draw);
  const bool emits = draw.shader == ShaderKind::Emitting;
  const char* const moreOutputs = emits                                 ? "flat out uint instance;"
                                  : draw.shader == ShaderKind::Clipping ? "out float gl_ClipDistance[8];"
                                                                        : "";
  const gl::ProgramSource source{common + moreOutputs + kVertex,
                                 draw.shader == ShaderKind::DepthOnly ? "" : common + kFragment + outputsOf(draw),
                                 emits ? common + kGeometry : ""};
  static std::map<std::string, GLuint> programs;
  GLuint& program = programs[source.vertex + source.fragment];
  if (program == 0) program = gl::buildProgram(source);
  return program;
}

}  // namespace

void useProgramOf(const SceneDraw& draw) {
  const GLuint program = programOf(draw);
  const auto at = [&](const char* name) { return glGetUniformLocation(program, name); };
  const SceneUniforms& u = draw.uniforms;
  glUseProgram(program);
  glUniform4fv(at("tint"), 1, &u.tint.x);
  glUniform4fv(at("planes"), limits::clipDistances, &u.planes[0].x);
  glUniform3fv(at("coordAt0"), 1, &u.coordAt0.x);
  glUniform3fv(at("coordPerX"), 1, &u.coordPerX.x);
  glUniform3fv(at("coordPerY"), 1, &u.coordPerY.x);
  glUniform2fv(at("copyShift"), 1, &u.copyShift.x);
  glUniform1f(at("level"), u.level);
  glUniform1f(at("reference"), u.reference);
  // OpenGL's row 0 is at y = -1, and its viewports have no negative height.
  glUniform1f(at("flipY"), draw.viewport.height > 0 ? -1 : 1);
  glUniform1ui(at("drawId"), draw.drawId);
  glUniform1ui(at("firstInstance"), draw.range.firstInstance);
  glUniform1i(at("flatShaded"), u.flatShaded ? 1 : 0);
  glUniform1i(at("marksBackFaces"), u.marksBackFaces ? 1 : 0);
}

}  // namespace tilerast::test
