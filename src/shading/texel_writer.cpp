#include <cstring>
#include <vector>

#include "shading/box_filter.hpp"
#include "shading/channel_values.hpp"
#include "shading/cube_frame.hpp"
#include "shading/texture_layout.hpp"

namespace tilerast::detail {
namespace {

using ByteGrid = TexelGrid<std::uint8_t, 4>;
using FixedGrid = TexelGrid<std::uint16_t, 4>;

std::uint16_t toFixed(float value) { return static_cast<std::uint16_t>(std::lrint(value * kFixedOne)); }

/// Fills one slice of the grid. `convert(bytes, type)` gives a channel's component, and `place` its position.
template <class Grid, class Convert>
void readImage(const Surface& image, const Grid& grid, std::int32_t slice, const typename Grid::Texel& missing,
               const std::array<std::size_t, 4>& place, Convert convert) {
  const std::size_t channelBytes = bytesPerChannel(image.format.type);
  const std::ptrdiff_t step = image.pixelStep;
  for (std::int32_t y = 0; y < image.height; ++y) {
    const Span<typename Grid::Texel> row(grid.row(y, slice), image.width);
    if (image.format.channelCount < missing.size()) std::fill(row.begin(), row.end(), missing);
    for (std::size_t stored = 0; stored < image.format.channelCount; ++stored) {
      const std::size_t component = place[static_cast<std::size_t>(image.format.order[stored])];
      const ChannelType type = typeOfChannel(image.format, stored);
      const std::byte* channel = image.pixel(0, y) + stored * channelBytes;
      for (std::size_t x = 0; x < row.size(); ++x) row[x][component] = convert(channel + x * step, type);
    }
  }
}

void readImage(const Surface& image, const ByteGrid& grid, std::int32_t slice) {
  if (sameFormat(image.format, formats::rgba8) && image.pixelStep == 4) {
    for (std::int32_t y = 0; y < image.height; ++y)
      std::memcpy(grid.row(y, slice), image.pixel(0, y), std::size_t{4} * image.width);
    return;
  }
  readImage(image, grid, slice, {0, 0, 0, 255}, {0, 1, 2, 3},
            [](const std::byte* channel, ChannelType) { return std::to_integer<std::uint8_t>(*channel); });
}

void readImage(const Surface& image, const FixedGrid& grid, std::int32_t slice) {
  std::array<std::uint16_t, 256> fromSrgb;
  std::transform(srgbValues().begin(), srgbValues().end(), fromSrgb.begin(), toFixed);
  readImage(image, grid, slice, {0, 0, 0, kFixedOne}, {0, 2, 1, 3}, [&](const std::byte* channel, ChannelType type) {
    if (type == ChannelType::Srgb8) return fromSrgb[std::to_integer<std::size_t>(*channel)];
    if (type == ChannelType::Unorm8)
      return static_cast<std::uint16_t>(std::to_integer<int>(*channel) * (kFixedOne / 255));
    return toFixed(readChannel(channel, type));
  });
}

template <std::size_t components>
void readImage(const Surface& image, const TexelGrid<float, components>& grid, std::int32_t slice) {
  std::array<float, components> missing{};
  if constexpr (components == 4) {
    const std::uint32_t one = image.format.type == ChannelType::Uint32 ? 1 : 0x3F800000;
    std::memcpy(&missing[3], &one, sizeof one);
  }
  readImage(image, grid, slice, missing, {0, 1, 2, 3}, readChannel);
}

template <class Grid>
void writeStrips(const Grid& grid, std::int32_t slice, const TextureLayout& layout, std::int32_t level,
                 typename Grid::Texel* texels) {
  const std::int32_t frame = layout.frame();
  const std::int32_t rows = layout.rows(level);
  const std::int32_t strips = layout.strips(level);
  constexpr std::int32_t kRowsAtOnce = 16;  // Keeps the rows being read in the cache while strips are written.
  for (std::int32_t band = 0; band < rows; band += kRowsAtOnce) {
    for (std::int32_t strip = 0; strip < strips; ++strip) {
      const std::int32_t left = strip * kStripAdvance - frame;
      const bool insideColumns = left >= 0 && left + kStripTexels <= grid.width;
      for (std::int32_t row = band, end = std::min(band + kRowsAtOnce, rows); row < end; ++row) {
        auto* const target = texels + (static_cast<std::size_t>(strip) * rows + row) * kStripTexels;
        const std::int32_t y = row - frame;
        if (insideColumns && y >= 0 && y < grid.height) {
          std::memcpy(target, grid.row(y, slice) + left, kStripTexels * sizeof *target);
          continue;
        }
        for (std::int32_t i = 0; i < kStripTexels; ++i) {
          const std::int32_t x = std::min(left + i, grid.width);
          target[i] =
              frame != 0 ? framedCubeTexel(grid, slice, x, y) : grid.row(y % grid.height, slice)[x % grid.width];
        }
      }
    }
  }
}

template <class Grid>
void writeLevels(TextureData& texture, Span<const Surface> images) {
  const TextureLayout& layout = texture.layout;
  std::vector<Grid> grids;
  grids.reserve(layout.levels);
  for (std::int32_t level = 0; level < layout.levels; ++level)
    grids.emplace_back(layout.width(level), layout.height(level), layout.depth(level));

  const Surface* image = images.begin();
  auto* texels = texture.memory.as<typename Grid::Texel>();
  for (std::int32_t level = 0; level < layout.levels; ++level) {
    const Grid& grid = grids[level];
    if (level < texture.givenLevels) {
      for (std::int32_t slice = 0; slice < grid.slices; ++slice) readImage(*image++, grid, slice);
    } else {
      boxFilter(grids[level - 1], grid);
    }
    for (std::int32_t slice = 0; slice < grid.slices; ++slice) {
      writeStrips(grid, slice, layout, level, texels);
      texels += static_cast<std::size_t>(layout.strips(level)) * layout.rows(level) * kStripTexels;
    }
  }
}

}  // namespace

void writeTexels(TextureData& texture, Span<const Surface> images) {
  switch (texture.layout.storage) {
    case TexelStorage::Bytes: return writeLevels<ByteGrid>(texture, images);
    case TexelStorage::Fixed: return writeLevels<FixedGrid>(texture, images);
    case TexelStorage::OneWord: return writeLevels<TexelGrid<float, 1>>(texture, images);
    default: return writeLevels<TexelGrid<float, 4>>(texture, images);
  }
}

}  // namespace tilerast::detail
