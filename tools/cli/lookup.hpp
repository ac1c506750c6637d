// Finds the scene, camera or animation that a flag names.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tilerast::cli {

template <class Named>
std::vector<std::string> namesOf(const std::vector<Named>& list) {
  std::vector<std::string> names;
  names.reserve(list.size());
  for (const Named& entry : list) names.push_back(entry.name);
  return names;
}

/// `wanted` is an index, or else a name. Throws std::runtime_error with a list of what there is.
std::uint32_t lookUp(const std::string& kind, const std::string& wanted, const std::vector<std::string>& names);

}  // namespace tilerast::cli
