// Writes the built-in scene: tilerast-scenegen assets/garden.glb
#include <cstdio>
#include <exception>
#include <fstream>
#include <stdexcept>

#include "generate.hpp"

int main(int argc, char** argv) try {
  if (argc != 2 || argv[1][0] == '-') {
    std::fputs("usage: tilerast-scenegen FILE.glb\n", stderr);
    return 2;
  }
  const std::string bytes = scenegen::generateGarden();
  std::ofstream file(argv[1], std::ios::binary);
  if (!(file << bytes).flush()) throw std::runtime_error(std::string("cannot write ") + argv[1]);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "tilerast-scenegen: %s\n", error.what());
  return 1;
}
