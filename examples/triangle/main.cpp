// Draws a triangle and writes it to triangle.ppm.
#include <fstream>
#include <iostream>
#include <vector>

#include <tilerast/scalar_shader.hpp>
#include <tilerast/tilerast.hpp>

struct Gradient {
  using Uniforms = tilerast::NoUniforms;
  struct Varyings {
    glm::vec3 color;
  };
  static glm::vec4 vertex(const Uniforms&, tilerast::ScalarVertex<Gradient>& in, Varyings& out) {
    out.color = in.attribute<glm::vec3>(1);
    return in.attribute<glm::vec4>(0);
  }
  static glm::vec4 fragment(const Uniforms&, const Varyings& in, tilerast::ScalarFragment<Gradient>&) {
    return {in.color, 1};
  }
};

int main() try {
  const float positions[] = {-0.8F, -0.8F, 0.8F, -0.8F, 0, 0.8F};
  const float colors[] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  std::vector<char> pixels(640 * 480 * 3);

  tilerast::PassDesc pass;
  pass.colors[0] = {{tilerast::asBytes(pixels), 640, 480, tilerast::formats::rgb8}, {0.1, 0.1, 0.1, 1}};
  tilerast::CommandBuffer commands;
  commands.beginPass(pass);
  commands.setPipeline(tilerast::Pipeline::create({tilerast::scalarShader<Gradient>()}).value());
  commands.setAttributes({{tilerast::asBytes(positions), 2}, {tilerast::asBytes(colors), 3}});
  commands.draw({3});
  commands.endPass();

  tilerast::Device::create().value().submit(commands).orThrow();
  std::ofstream file("triangle.ppm", std::ios::binary);
  file << "P6 640 480 255\n" << std::string(pixels.begin(), pixels.end()) << std::flush;
  return file ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
