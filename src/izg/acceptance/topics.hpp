#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace tilerast::izg::acceptance {

struct Test {
  std::uint32_t number;
  const char* name;
  void (*run)();  ///< Throws to fail.
};

std::vector<Test> commandTests();
std::vector<Test> vertexTests();
std::vector<Test> rasterTests();
std::vector<Test> fragmentTests();
std::vector<Test> modelTests();
std::vector<Test> shadingTests();
std::vector<Test> pictureTests();

inline void require(bool holds, const char* expectation) {
  if (!holds) throw std::runtime_error(std::string("expected that ") + expectation);
}

inline void requireAt(bool holds, const char* expectation, std::uint32_t x, std::uint32_t y) {
  if (!holds) require(false, (expectation + (" at (" + std::to_string(x) + ", " + std::to_string(y) + ")")).c_str());
}

}  // namespace tilerast::izg::acceptance
