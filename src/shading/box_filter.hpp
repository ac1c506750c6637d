// Makes a mip level from the one before.
#pragma once

#include "shading/texel_grid.hpp"

namespace tilerast::detail {

/// The source texels under one target texel along an axis. An odd size shares its middle texels between two targets.
struct BoxTaps {
  BoxTaps(std::int32_t target, std::int32_t sourceSize, std::int32_t targetSize) {
    if (sourceSize == targetSize) {
      first = target;
    } else if (sourceSize == 2 * targetSize) {
      first = 2 * target, count = 2, weight = {0.5F, 0.5F};
    } else {
      const float share = 1.0F / static_cast<float>(sourceSize);
      first = 2 * target, count = 3;
      weight = {static_cast<float>(targetSize - target) * share, static_cast<float>(targetSize) * share,
                static_cast<float>(target + 1) * share};
    }
  }

  std::int32_t first = 0;
  std::int32_t count = 1;
  std::array<float, 3> weight{1.0F};
};

/// The common case, in a form that compilers vectorize.
template <class Texel>
void halveRows(const Texel* __restrict upper, const Texel* __restrict lower, Texel* __restrict target,
               std::ptrdiff_t width) {
  for (std::ptrdiff_t x = 0; x < width; ++x) {
    for (std::size_t i = 0; i < std::tuple_size_v<Texel>; ++i) {
      const int sum = upper[2 * x][i] + upper[2 * x + 1][i] + lower[2 * x][i] + lower[2 * x + 1][i];
      // Halves round up and down in turn, or each level would be a little brighter than the last.
      target[x][i] = static_cast<typename Texel::value_type>((sum + 1 + (sum >> 2 & 1)) >> 2);
    }
  }
}

template <class Grid>
void boxFilter(const Grid& source, const Grid& target) {
  using Texel = typename Grid::Texel;
  for (std::int32_t slice = 0; slice < target.slices; ++slice) {
    const BoxTaps deep(slice, source.slices, target.slices);
    for (std::int32_t y = 0; y < target.height; ++y) {
      const BoxTaps down(y, source.height, target.height);
      if constexpr (std::is_integral_v<typename Texel::value_type>) {
        if (deep.count == 1 && down.count == 2 && source.width == 2 * target.width) {
          halveRows(source.row(2 * y, slice), source.row(2 * y + 1, slice), target.row(y, slice), target.width);
          continue;
        }
      }
      for (std::int32_t x = 0; x < target.width; ++x) {
        const BoxTaps across(x, source.width, target.width);
        TexelSum<Texel> sum;
        for (std::int32_t tap = 0; tap < deep.count * down.count; ++tap) {
          const std::int32_t k = tap / down.count, j = tap % down.count;
          const Texel* row = source.row(down.first + j, deep.first + k) + across.first;
          for (std::int32_t i = 0; i < across.count; ++i)
            sum.add(row[i], across.weight[i] * down.weight[j] * deep.weight[k]);
        }
        target.row(y, slice)[x] = sum.result();
      }
    }
  }
}

}  // namespace tilerast::detail
