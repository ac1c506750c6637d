#include "option_values.hpp"

#include <charconv>
#include <cmath>
#include <sstream>
#include <stdexcept>

#include <glm/common.hpp>
#include <glm/ext/vector_float1.hpp>

namespace tilerast::cli {
namespace {

[[noreturn]] void refuse(const std::string& text, const std::string& form) {
  throw std::runtime_error("expected " + form + ", got '" + text + "'");
}

/// Numbers with one separator between them, as in 640x480.
template <class Vector>
Vector parseNumbers(const std::string& text, char separator, const std::string& form) {
  Vector values{};
  const char* next = text.data();
  const char* const end = next + text.size();
  for (int i = 0; i < Vector::length(); ++i) {
    if (next != end && *next == '+') ++next;
    const auto [after, error] = std::from_chars(next, end, values[i]);
    const bool last = i + 1 == Vector::length();
    if (error != std::errc() || !std::isfinite(static_cast<double>(values[i])) ||
        (last ? after != end : after == end || *after != separator)) {
      refuse(text, form);
    }
    next = after + 1;
  }
  return values;
}

}  // namespace

float parseNumber(const std::string& text) { return parseNumbers<glm::vec<1, float>>(text, ',', "a number").x; }

float parsePositive(const std::string& text) {
  const float value = parseNumber(text);
  if (value <= 0) refuse(text, "a number above 0");
  return value;
}

float parseBetween(const std::string& text, float least, float most) {
  const float value = parseNumber(text);
  if (value < least || value > most) {
    std::ostringstream form;
    form << "a number from " << least << " to " << most;
    refuse(text, form.str());
  }
  return value;
}

std::uint32_t parseCount(const std::string& text, std::uint32_t least, std::uint32_t most) {
  const std::string form = "a whole number from " + std::to_string(least) + " to " + std::to_string(most);
  const std::uint32_t value = parseNumbers<glm::vec<1, std::uint32_t>>(text, ',', form).x;
  if (value < least || value > most) refuse(text, form);
  return value;
}

glm::vec3 parsePoint(const std::string& text) { return parseNumbers<glm::vec3>(text, ',', "x,y,z"); }

glm::uvec2 parseSize(const std::string& text) {
  const auto size = parseNumbers<glm::uvec2>(text, 'x', "WxH");
  if (glm::clamp(size, 1U, limits::imageSize) != size)
    refuse(text, "sides of 1 to " + std::to_string(limits::imageSize) + " pixels");
  return size;
}

Rect parseRegion(const std::string& text) {
  const auto numbers = parseNumbers<glm::uvec4>(text, ',', "x,y,w,h");
  if (glm::clamp(numbers, glm::uvec4(0, 0, 1, 1), glm::uvec4(limits::imageSize)) != numbers)
    refuse(text, "at least one pixel inside the picture");
  return {static_cast<std::int32_t>(numbers.x), static_cast<std::int32_t>(numbers.y), numbers.z, numbers.w};
}

Range parseFrames(const std::string& text) {
  const auto ends = parseNumbers<glm::uvec2>(text, ':', "A:B");
  if (ends.x > ends.y || ends.y > kLastFrame) refuse(text, "A:B with A <= B <= " + std::to_string(kLastFrame));
  return {ends.x, ends.y};
}

glm::vec4 parseBackground(const std::string& text) {
  const std::string form = "transparent, #rrggbb or r,g,b from 0 to 1";
  if (text == "transparent") return glm::vec4(0);
  if (text.starts_with('#')) {
    std::uint32_t bits = 0;
    const char* const end = text.data() + text.size();
    if (text.size() != 7 || std::from_chars(text.data() + 1, end, bits, 16).ptr != end) refuse(text, form);
    return glm::vec4(bits >> 16, bits >> 8 & 0xFF, bits & 0xFF, 0xFF) / 255.0F;
  }
  const auto color = parseNumbers<glm::vec3>(text, ',', form);
  if (glm::clamp(color, 0.0F, 1.0F) != color) refuse(text, form);
  return {color, 1};
}

}  // namespace tilerast::cli
