// Prefetches what a tile is about to read. Bins were written long before, often by another core, and each step from a
// list to its entries to their vertices would otherwise wait for memory.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "binner/bins.hpp"
#include "state/pass_state.hpp"
#include "state/prefetch.hpp"

namespace tilerast::detail {

/// The first entries of each run; the processor follows longer ones by itself.
inline void prefetchEntries(const Bins& bins, RecordIndex firstRun) {
  constexpr std::uint32_t kEntriesPerLine = 4, kMostEntries = 96, kMostRuns = 48;
  for (std::uint32_t runs = 0; firstRun != 0 && runs < kMostRuns; ++runs) {
    const Run& run = *bins.record<Run>(firstRun);
    for (std::uint32_t entry = kEntriesPerLine - 1; entry < std::min(run.count + kEntriesPerLine - 1, kMostEntries);
         entry += kEntriesPerLine) {
      __builtin_prefetch(run.entries() + entry);
    }
    firstRun = run.next;
  }
}

/// Walks ahead of the painter through a tile's entries, and on into the next tile's.
class VertexLookahead {
 public:
  VertexLookahead(const Bins& bins, const DrawCall* draws) : bins_(bins), draws_(draws) {}

  /// Starts on a tile, unless it is inside it already.
  void beginTile(RecordIndex runs, RecordIndex nextTileRuns) {
    constexpr std::uint32_t kLead = 40;  // Entries.
    const bool inside = enteredRuns_ == runs;
    laterRuns_ = nextTileRuns;
    if (inside) return;
    entry_ = end_ = nullptr;
    nextRun_ = runs;
    advance(kLead);
  }

  void advance(std::uint32_t entries) {
    const auto* const records = bins_.record<const BinEntry>(0);
    while (entries > 0 && (entry_ != end_ || openRun())) {
      const auto count = static_cast<std::uint32_t>(std::min<std::ptrdiff_t>(entries, end_ - entry_));
      for (const BinEntry* const last = entry_ + count; entry_ != last; ++entry_) {
        for (const RecordIndex vertex : entry_->vertex) __builtin_prefetch(records + vertex);
      }
      prefetchBytes(reinterpret_cast<const std::byte*>(entry_), 32 * kRecordBytes, 16 * kRecordBytes);
      prefetchBytes(reinterpret_cast<const std::byte*>(draws_ + entry_[-1].draw()), 0, sizeof(DrawCall));
      entries -= count;
    }
  }

 private:
  bool openRun() {
    if (nextRun_ == 0) {
      if (laterRuns_ == 0) return false;
      enteredRuns_ = nextRun_ = std::exchange(laterRuns_, 0);
    }
    const Run& run = *bins_.record<Run>(nextRun_);
    entry_ = run.entries();
    end_ = entry_ + run.count;
    nextRun_ = run.next;
    return true;
  }

  const Bins& bins_;
  const DrawCall* draws_;
  const BinEntry* entry_ = nullptr;
  const BinEntry* end_ = nullptr;
  RecordIndex nextRun_ = 0, laterRuns_ = 0, enteredRuns_ = 0;
};

}  // namespace tilerast::detail
