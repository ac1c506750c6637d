// Deals the tiles of a round out to workers.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>

#include <tilerast/limits.hpp>

#include "state/geometry.hpp"

namespace tilerast::detail {

/// Each worker starts on its own rows, the same in every frame, so that its cache still holds those pixels. Then it
/// helps the others. Neighbouring tiles share texels and vertices, so it takes a stretch of a row at a time.
class TileDealer {
 public:
  /// Throws std::bad_alloc.
  explicit TileDealer(std::uint32_t mostWorkers) : shares_(std::make_unique<Share[]>(mostWorkers)) {}

  void begin(const Box& tiles, std::uint32_t workers) {
    tiles_ = tiles;
    workers_ = static_cast<std::int32_t>(workers);
    std::size_t position = 0;
    for (std::int32_t worker = 0; worker < workers_; ++worker) {
      for (std::int32_t row = tiles.top + worker; row < tiles.bottom; row += workers_) rows_[position++] = row;
      const std::int32_t total = tiles.width() * tiles.height();
      shares_[worker].next.store(total * worker / workers_, std::memory_order_relaxed);
      shares_[worker].end = total * (worker + 1) / workers_;
    }
  }

  /// `share` starts at the worker's index, and counts on through the shares that it finds empty.
  std::optional<Box> take(std::uint32_t worker, std::uint32_t& share) {
    constexpr std::int32_t kStretchesLeft = 8;  // Stretches shrink as a share runs out, so that workers end together.
    for (; share < worker + workers_; ++share) {
      Share& from = shares_[share % workers_];
      for (std::int32_t first = from.next; first < from.end;) {
        const std::int32_t column = first % tiles_.width();
        const std::int32_t count = std::clamp((from.end - first) / kStretchesLeft, 1, tiles_.width() - column);
        if (!from.next.compare_exchange_weak(first, first + count)) continue;
        const std::int32_t row = rows_[first / tiles_.width()];
        return Box{tiles_.left + column, row, tiles_.left + column + count, row + 1};
      }
    }
    return std::nullopt;
  }

 private:
  /// A range of tiles, counted along `rows_`.
  struct alignas(64) Share {
    std::atomic<std::int32_t> next;
    std::int32_t end;
  };

  std::unique_ptr<Share[]> shares_;
  std::array<std::int32_t, limits::imageSize / kTileSize> rows_{};
  Box tiles_;
  std::int32_t workers_ = 0;
};

}  // namespace tilerast::detail
