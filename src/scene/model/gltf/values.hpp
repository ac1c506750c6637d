// Reads tinygltf's untyped values, whose types checkSchema has already checked.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <tiny_gltf.h>

namespace tilerast::scene::loader {

/// Null if the object does not use the extension.
inline const tinygltf::Value* findExtension(const tinygltf::ExtensionMap& extensions, const std::string& name) {
  const auto found = extensions.find(name);
  return found != extensions.end() ? &found->second : nullptr;
}

inline int integerOr(const tinygltf::Value& object, const std::string& member, int fallback) {
  return object.Has(member) ? object.Get(member).GetNumberAsInt() : fallback;
}

inline float numberOr(const tinygltf::Value& object, const std::string& member, float fallback) {
  return object.Has(member) ? static_cast<float>(object.Get(member).GetNumberAsDouble()) : fallback;
}

template <class Vector>
Vector vectorOr(const tinygltf::Value& object, const std::string& member, Vector vector) {
  if (!object.Has(member)) return vector;
  for (int i = 0; i < Vector::length(); ++i)
    vector[i] = static_cast<float>(object.Get(member).Get(i).GetNumberAsDouble());
  return vector;
}

template <class Vector>
Vector vectorOr(const std::vector<double>& numbers, Vector vector) {
  if (numbers.empty()) return vector;
  for (int i = 0; i < Vector::length(); ++i) vector[i] = static_cast<float>(numbers[i]);
  return vector;
}

/// tinygltf writes an absent index as -1.
inline std::optional<std::uint32_t> optionalIndex(int index) {
  return index >= 0 ? std::optional(static_cast<std::uint32_t>(index)) : std::nullopt;
}

}  // namespace tilerast::scene::loader
