#include "lookup.hpp"

#include <algorithm>
#include <stdexcept>

namespace tilerast::cli {

std::uint32_t lookUp(const std::string& kind, const std::string& wanted, const std::vector<std::string>& names) {
  constexpr std::size_t kMostListed = 20;
  constexpr std::size_t kLongestName = 80;
  for (std::uint32_t i = 0; i < names.size(); ++i) {
    if (std::to_string(i) == wanted) return i;
  }
  const auto found = std::find(names.begin(), names.end(), wanted);
  if (found != names.end()) return static_cast<std::uint32_t>(found - names.begin());

  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), kMostListed); ++i) {
    list += (i == 0 ? "" : ", ") + std::to_string(i);
    if (!names[i].empty())
      list += " '" + names[i].substr(0, kLongestName) + (names[i].size() > kLongestName ? "...'" : "'");
  }
  if (names.size() > kMostListed) list += " and " + std::to_string(names.size() - kMostListed) + " more";
  throw std::runtime_error("there is no " + kind + " '" + wanted + "'; " +
                           (names.empty() ? "the model has none" : "the choices are " + list));
}

}  // namespace tilerast::cli
