// Loading, and comparing what was loaded.
#pragma once

#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#include <tilerast/scene/load.hpp>

namespace tilerast::test {

using Indices = std::vector<std::uint32_t>;
using Samples = std::vector<int>;

inline Result<scene::Model> load(std::string_view file, const scene::LoadOptions& options = {}) {
  return scene::loadModelFromMemory(asBytes(file), options);
}

/// A refusal ends the test, with its message.
inline scene::Model accepted(Result<scene::Model> result) { return std::move(result).value(); }

inline scene::Primitive onlyPrimitive(const scene::Model& model) {
  EXPECT_EQ(model.meshes.size(), 1U);
  EXPECT_EQ(model.meshes.at(0).primitives.size(), 1U);
  return model.meshes.at(0).primitives.at(0);
}

inline testing::AssertionResult refused(const Result<scene::Model>& result, std::string_view words,
                                        ErrorCode code = ErrorCode::InvalidFile) {
  const Status& status = result.status();
  if (status.code() == code && status.message().find(words) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "code " << static_cast<int>(status.code()) << ", message: " << status.message();
}

inline testing::AssertionResult warnsOnce(const scene::Model& model, std::string_view words) {
  if (model.warnings.size() == 1 && model.warnings[0].find(words) != std::string::npos)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "warnings: " << testing::PrintToString(model.warnings);
}

/// Compares the floats of an array of glm values with a flat list.
template <class Element>
testing::AssertionResult holds(const std::vector<Element>& elements, const std::vector<float>& expected,
                               float tolerance = 1e-5F) {
  const auto* first = reinterpret_cast<const float*>(elements.data());
  const std::vector<float> actual(first, reinterpret_cast<const float*>(elements.data() + elements.size()));
  bool equal = actual.size() == expected.size();
  for (std::size_t i = 0; equal && i < actual.size(); ++i) equal = std::abs(actual[i] - expected[i]) <= tolerance;
  return equal ? testing::AssertionSuccess()
               : testing::AssertionFailure() << "it holds " << testing::PrintToString(actual);
}

template <class Value>
testing::AssertionResult holds(const Value& value, const std::vector<float>& expected, float tolerance = 1e-5F) {
  return holds(std::vector<Value>{value}, expected, tolerance);
}

/// The bytes of an 8-bit image.
inline Samples samplesOf(const scene::Image& image) {
  Samples samples;
  for (const std::byte byte : image.pixels) samples.push_back(std::to_integer<int>(byte));
  return samples;
}

}  // namespace tilerast::test
