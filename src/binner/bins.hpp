// The memory of one round: shaded vertices, and for each tile a lock-free list of runs of triangles.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "state/geometry.hpp"
#include "state/pages.hpp"

namespace tilerast::detail {

/// One writer's consecutive entries for one tile. They follow this record.
struct Run {
  RecordIndex next;  // 0 ends the list.
  std::uint32_t count;
  std::uint64_t order;  // The chunk within the round, then the writer's flush within the chunk, 32 bits each.

  [[nodiscard]] const BinEntry* entries() const { return reinterpret_cast<const BinEntry*>(this + 1); }
};
static_assert(sizeof(Run) == kRecordBytes && sizeof(BinEntry) == kRecordBytes && sizeof(ScreenVertex) == kRecordBytes);

class Bins {
 public:
  /// Kept beyond the budget for a round's first chunk. It holds the most that a chunk can need before it commits an
  /// entry, so every round makes progress.
  static constexpr std::uint32_t kReserveRecords = (5 << 20) / kRecordBytes;

  /// Both throw std::bad_alloc.
  explicit Bins(std::size_t budgetBytes);
  void reserveTiles(std::uint32_t tileCount);

  /// Frees all records. The lists must have been taken or dropped.
  void restart() { used_.store(kFirstRecord, std::memory_order_relaxed); }
  void dropLists();

  // Safe to call from many threads.
  /// May go past the budget by `reserve` records.
  std::optional<RecordIndex> allocate(std::uint32_t records, std::uint32_t reserve);
  void append(std::uint32_t tile, RecordIndex run) {
    record<Run>(run)->next = heads()[tile].exchange(run, std::memory_order_relaxed);
  }

  /// Walks the lists of up to kListsAtOnce tiles side by side, so that their cache misses overlap.
  void prefetchLists(std::uint32_t firstTile, std::uint32_t count) const;
  static constexpr std::int32_t kListsAtOnce = 12;
  /// Empties the tile's list and returns its runs of chunks up to `lastChunk`, linked in draw order.
  RecordIndex takeRuns(std::uint32_t tile, std::uint32_t lastChunk);

  template <class T>
  [[nodiscard]] T* record(RecordIndex index) const {
    return reinterpret_cast<T*>(records_.data() + index * kRecordBytes);
  }
  [[nodiscard]] std::size_t budgetBytes() const { return budget_ * kRecordBytes; }
  [[nodiscard]] std::size_t usedBytes() const { return used_.load(std::memory_order_relaxed) * kRecordBytes; }
  [[nodiscard]] std::size_t tableBytes() const { return heads_.size(); }

 private:
  static constexpr RecordIndex kFirstRecord = 4;  // Index 0 means "none"; skipping four keeps cache lines aligned.

  [[nodiscard]] std::atomic<RecordIndex>* heads() const { return heads_.as<std::atomic<RecordIndex>>(); }
  [[nodiscard]] RecordIndex merge(RecordIndex a, RecordIndex b) const;

  Pages records_;
  Pages heads_;
  RecordIndex budget_;
  alignas(64) std::atomic<RecordIndex> used_{kFirstRecord};
};

}  // namespace tilerast::detail
