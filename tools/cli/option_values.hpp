// Reads the values of flags. Each throws std::runtime_error with the form that it expected.
#pragma once

#include <string>

#include "options.hpp"

namespace tilerast::cli {

float parseNumber(const std::string& text);
float parsePositive(const std::string& text);
float parseBetween(const std::string& text, float least, float most);
std::uint32_t parseCount(const std::string& text, std::uint32_t least, std::uint32_t most);
glm::vec3 parsePoint(const std::string& text);
glm::uvec2 parseSize(const std::string& text);
Rect parseRegion(const std::string& text);
Range parseFrames(const std::string& text);
glm::vec4 parseBackground(const std::string& text);

inline constexpr std::uint32_t kLastFrame = 9'999'999;

}  // namespace tilerast::cli
