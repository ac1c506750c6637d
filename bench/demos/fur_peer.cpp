#include "common/images.hpp"
#include "demos/peer_parts.hpp"
#include "fur/fur.hpp"

namespace tilerast::bench {
namespace {

// The light is linear in the normal, so llvmpipe may find it at the vertices and interpolate less.
constexpr const char* kHair = R"(
out vec4 shell;
void placeHair(vec3 root, vec3 normal, vec2 uv, float height) {
  float gust = wind * (0.55 + 0.45 * sin(root.x * 2.5 + root.z * 1.5 - seconds * 3));
  gl_Position = toClip * vec4(root + (normal + vec3(gust, -0.25, 0) * height) * (height * hairLength), 1);
  shell = vec4(uv, (0.68 + 0.42 * dot(normal, toLight)) * (0.5 + 0.65 * height), height);
})";

constexpr const char* kFurAttributes = R"(
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
)";

constexpr const char* kSkinVertex = R"(
out vec4 shell;
void main() {
  gl_Position = toClip * vec4(position, 1);
  shell = vec4(uv, (0.68 + 0.42 * dot(normal, toLight)) * 0.5, 0);
})";

constexpr const char* kInstanceVertex = R"(
void main() { placeHair(position, normal, uv, (layers - 1 - gl_InstanceID) / layers); })";

constexpr const char* kPassingVertex = R"(
out Skin { vec3 normal; vec2 uv; } skin;
void main() {
  gl_Position = vec4(position, 1);
  skin.normal = normal;
  skin.uv = uv;
})";

constexpr const char* kShellGeometry = R"(
layout(triangles) in;
layout(triangle_strip, max_vertices = 3 * int(layers - 1)) out;
in Skin { vec3 normal; vec2 uv; } skin[];
void main() {
  for (float layer = layers - 1; layer > 0; --layer) {
    for (int i = 0; i < 3; ++i) {
      placeHair(gl_in[i].gl_Position.xyz, skin[i].normal, skin[i].uv, layer / layers);
      EmitVertex();
    }
    EndPrimitive();
  }
})";

constexpr const char* kCoatFragment = R"(
layout(binding = 0) uniform sampler2D coats;
in vec4 shell;
out vec4 result;
void main() {
  vec4 coat = textureLod(coats, shell.xy, 0);
  if (mayDiscard && coat.a < shell.w) discard;
  result = vec4(coat.rgb * shell.z, 1);
})";

struct FurPeer {
  FurPeer(const demos::Frame& frame, const demos::DemoOptions& options, Shells how)
      : target(objects.target(frame.target.width, frame.target.height, true, true)),
        body(objects, demos::fur::bodyMesh(options.furTriangles)),
        shellDraws(how == Shells::Instances ? options.furLayers - 1 : 1) {
    namespace fur = demos::fur;
    const std::uint32_t layers = options.furLayers;
    const fur::FurUniforms u = fur::furUniforms({layers, options.furTriangles}, frame);
    const std::string constants = glsl("toClip", u.toClip) + glsl("toLight", u.toLight) + glsl("wind", u.wind) +
                                  glsl("seconds", u.seconds) + glsl("layers", demos::real(layers)) +
                                  glsl("hairLength", fur::kHairLength);
    const std::string cutOut = std::string("const bool mayDiscard = true;") + kCoatFragment;
    if (how == Shells::GeometryShader) {
      shells =
          objects.program({std::string(kFurAttributes) + kPassingVertex, cutOut, constants + kHair + kShellGeometry});
    } else {
      shells = objects.program({constants + kFurAttributes + kHair + kInstanceVertex, cutOut});
    }
    skin = objects.program(
        {constants + kFurAttributes + kSkinVertex, std::string("const bool mayDiscard = false;") + kCoatFragment});
    const std::vector<std::uint8_t> coat = demos::paintTexels(fur::kCoatSize, fur::coatAt);
    glBindTextureUnit(0, objects.texture({asBytes(coat), fur::kCoatSize.x, fur::kCoatSize.y},
                                         {Filter::Nearest, Filter::Nearest, MipFilter::None}));
    glEnable(GL_CULL_FACE);
    glCullFace(GL_BACK);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    glClearColor(fur::kBackground.r, fur::kBackground.g, fur::kBackground.b, 1);
  }

  void draw() const {
    target.bind();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glUseProgram(shells);
    body.draw(shellDraws);
    glUseProgram(skin);
    body.draw();
  }

  gl::Objects objects;
  gl::Target target;
  GlMesh body;
  std::uint32_t shellDraws;
  GLuint shells = 0, skin = 0;
};

}  // namespace

Contender furOnLlvmpipe(const demos::Frame& frame, const demos::DemoOptions& options, Shells shells) {
  return contenderOf(std::make_shared<FurPeer>(frame, options, shells));
}

}  // namespace tilerast::bench
