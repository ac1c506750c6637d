// Where only the nearest depth is kept, order does not matter, so a tile of a few large triangles is drawn from near
// to far. Hidden fragments then fail the early test, and the shader that might discard them never runs.
#pragma once

#include <algorithm>
#include <array>

#include "binner/bins.hpp"
#include "state/pass_state.hpp"

namespace tilerast::detail {

class NearestFirst {
 public:
  /// (x, y) is the tile's first pixel.
  NearestFirst(const Bins& bins, std::int32_t x, std::int32_t y)
      : bins_(bins), centreX_((x + kTileSize / 2) * kSubpixels), centreY_((y + kTileSize / 2) * kSubpixels) {}

  /// All of the tile's entries, sorted. Empty if their order matters, or there are too many for sorting to pay.
  Span<const BinEntry> sort(const DrawCall* draws, RecordIndex runs) {
    std::uint32_t count = 0;
    for (; runs != 0; runs = bins_.record<Run>(runs)->next) {
      const Run& run = *bins_.record<Run>(runs);
      if (count + run.count > entries_.size()) return {};
      for (const BinEntry& entry : Span<const BinEntry>(run.entries(), run.count)) {
        const DrawCall& draw = draws[entry.draw()];
        if (draw.rules == nullptr || !draw.rules->frontFacesFirst || draw.samplesPassed != nullptr) return {};
        insert(entry, count++);
      }
    }
    return {entries_.data(), count};
  }

 private:
  void insert(const BinEntry& entry, std::uint32_t place) {
    const float depth = depthAtCentre(entry);
    for (; place > 0 && depths_[place - 1] > depth; --place) {
      entries_[place] = entries_[place - 1];
      depths_[place] = depths_[place - 1];
    }
    entries_[place] = entry;
    depths_[place] = depth;
  }

  [[nodiscard]] float depthAtCentre(const BinEntry& entry) const {
    const ScreenVertex& a = *bins_.record<ScreenVertex>(entry.vertex[0]);
    const ScreenVertex& b = *bins_.record<ScreenVertex>(entry.vertex[1]);
    const ScreenVertex& c = *bins_.record<ScreenVertex>(entry.vertex[2]);
    const ScreenVertex centre{centreX_, centreY_, 0, 0};
    const float rise = static_cast<float>(signedArea(a, centre, c)) * (b.depth - a.depth) +
                       static_cast<float>(signedArea(a, b, centre)) * (c.depth - a.depth);
    const auto [nearest, farthest] = std::minmax({a.depth, b.depth, c.depth});
    return std::clamp(a.depth + rise / static_cast<float>(signedArea(a, b, c)), nearest, farthest);
  }

  static constexpr std::size_t kMostEntries = 32;

  const Bins& bins_;
  std::int32_t centreX_, centreY_;
  std::array<BinEntry, kMostEntries> entries_;
  std::array<float, kMostEntries> depths_;
};

}  // namespace tilerast::detail
