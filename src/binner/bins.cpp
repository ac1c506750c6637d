#include "binner/bins.hpp"

#include <array>
#include <new>
#include <utility>

#include <tilerast/span.hpp>

namespace tilerast::detail {

Bins::Bins(std::size_t budgetBytes) : budget_(static_cast<RecordIndex>(budgetBytes / kRecordBytes)) {
  records_.reserve(budgetBytes + kReserveRecords * kRecordBytes);
  *record<Run>(0) = {};
}

void Bins::reserveTiles(std::uint32_t tileCount) {
  if (tileCount * sizeof(RecordIndex) <= heads_.size()) return;
  heads_.reserve(tileCount * sizeof(RecordIndex));
  dropLists();
}

void Bins::dropLists() {
  for (std::size_t tile = 0; tile < heads_.size() / sizeof(RecordIndex); ++tile) {
    new (heads() + tile) std::atomic<RecordIndex>(0);
  }
}

std::optional<RecordIndex> Bins::allocate(std::uint32_t records, std::uint32_t reserve) {
  const std::size_t limit = std::size_t{budget_} + reserve;
  const std::uint32_t wholeLines = (records + 3) & ~3U;  // Two writers never share a cache line.
  RecordIndex first = used_.load(std::memory_order_relaxed);
  do {
    if (std::size_t{first} + wholeLines > limit) return std::nullopt;
  } while (!used_.compare_exchange_weak(first, first + wholeLines, std::memory_order_relaxed));
  return first;
}

void Bins::prefetchLists(std::uint32_t firstTile, std::uint32_t count) const {
  std::array<RecordIndex, kListsAtOnce> runs{};
  for (std::uint32_t i = 0; i < count; ++i) runs[i] = heads()[firstTile + i].load(std::memory_order_relaxed);
  for (RecordIndex any = 1; any != 0;) {
    any = 0;
    for (RecordIndex& run : Span<RecordIndex>(runs.data(), count)) {
      run = record<Run>(run)->next;  // Record 0 leads to itself.
      any |= run;
    }
    asm volatile("");  // Keeps the loop, whose only effect is on the cache.
  }
}

RecordIndex Bins::merge(RecordIndex a, RecordIndex b) const {
  RecordIndex first = 0;
  RecordIndex* link = &first;
  while (a != 0 && b != 0) {
    RecordIndex& earlier = record<Run>(a)->order < record<Run>(b)->order ? a : b;
    *link = earlier;
    link = &record<Run>(earlier)->next;
    earlier = *link;
  }
  *link = a != 0 ? a : b;
  return first;
}

RecordIndex Bins::takeRuns(std::uint32_t tile, std::uint32_t lastChunk) {
  RecordIndex unsorted = heads()[tile].load(std::memory_order_relaxed);
  if (unsorted == 0) return 0;
  heads()[tile].store(0, std::memory_order_relaxed);

  // A merge sort in place. The list is nearly in reverse order, so it starts from the stretches that are.
  std::array<RecordIndex, 32> merged{};
  std::size_t levels = 0;
  while (unsorted != 0) {
    RecordIndex stretch = 0;
    while (unsorted != 0 && (stretch == 0 || record<Run>(unsorted)->order < record<Run>(stretch)->order)) {
      Run& run = *record<Run>(unsorted);
      const RecordIndex index = std::exchange(unsorted, run.next);
      if (run.order >> 32 <= lastChunk) run.next = std::exchange(stretch, index);
    }
    std::size_t level = 0;
    for (; merged[level] != 0; ++level) stretch = merge(std::exchange(merged[level], 0), stretch);
    merged[level] = stretch;
    levels = std::max(levels, level + 1);
  }
  RecordIndex sorted = 0;
  for (std::size_t level = 0; level < levels; ++level) sorted = merge(merged[level], sorted);
  return sorted;
}

}  // namespace tilerast::detail
