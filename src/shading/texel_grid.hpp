// One level of a texture in plain rows, while it is being built.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <type_traits>

namespace tilerast::detail {

template <class Component, std::size_t components>
struct TexelGrid {
  using Texel = std::array<Component, components>;

  TexelGrid(std::int32_t gridWidth, std::int32_t gridHeight, std::int32_t gridSlices)
      : width(gridWidth),
        height(gridHeight),
        slices(gridSlices),
        texels(new Texel[static_cast<std::size_t>(width) * height * slices]) {}

  [[nodiscard]] Texel* row(std::int32_t y, std::int32_t slice) const {
    return texels.get() + (static_cast<std::size_t>(slice) * height + y) * width;
  }

  std::int32_t width, height, slices;
  std::unique_ptr<Texel[]> texels;
};

/// A weighted mean of texels.
template <class Texel>
class TexelSum {
 public:
  void add(const Texel& texel, float weight) {
    for (std::size_t i = 0; i < sum_.size(); ++i) sum_[i] += static_cast<float>(texel[i]) * weight;
  }
  [[nodiscard]] Texel result() const {
    using Component = typename Texel::value_type;
    Texel texel;
    for (std::size_t i = 0; i < sum_.size(); ++i) {
      texel[i] = static_cast<Component>(std::is_integral_v<Component> ? sum_[i] + 0.5F : sum_[i]);
    }
    return texel;
  }

 private:
  std::array<float, std::tuple_size_v<Texel>> sum_{};
};

}  // namespace tilerast::detail
