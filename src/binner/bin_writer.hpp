// One thread's way into the bins. It stages (tile, triangle) pairs, sorts them by tile, and appends them as runs.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "binner/bins.hpp"
#include "state/meter.hpp"
#include "state/pass_state.hpp"

namespace tilerast::detail {

/// When memory runs out the writer is `full` and ignores the rest of the chunk. The next round runs that chunk again
/// and skips the pairs that were committed; a chunk always makes the same pairs in the same order.
class BinWriter {
 public:
  static constexpr int kEntryBits = 12;  // A pair is the tile's index, then this many bits for the staged entry.

  /// Vertices come from two pools, so that a clipped polygon can be given back without regard to its segment.
  enum class Pool : std::uint8_t { Segment, Polygon };
  struct Vertices {
    RecordIndex first;
    Pool pool;
    std::uint64_t pairsBefore;
  };
  /// Room for 16 entries and 64 pairs, and a vector more.
  struct Window {
    BinEntry* entries;
    std::uint32_t* pairs;
    std::uint32_t firstEntry;
  };

  /// Throws std::bad_alloc.
  void reserveTiles(std::uint32_t tileCount);
  void beginRound(Bins& bins, const Framebuffer& framebuffer, std::uint32_t threads, Meter* meter);
  void beginChunk(std::uint32_t chunkInRound, std::uint64_t pairsToSkip);
  void flush();

  [[nodiscard]] bool full() const { return full_; }
  /// Skipped ones included.
  [[nodiscard]] std::uint64_t committedPairs() const { return committedPairs_; }
  [[nodiscard]] Bins& bins() const { return *bins_; }
  [[nodiscard]] std::size_t tableBytes() const { return tileCursors_.size() * sizeof(RecordIndex); }

  /// The `spare` records after them may be written too, until the next call.
  std::optional<Vertices> allocateVertices(Pool pool, std::uint32_t records, std::uint32_t spare = 0);
  /// Gives the pool's latest vertices back if nothing was binned since.
  void releaseIfUnused(const Vertices& vertices);

  /// Adds the triangle to those tiles of the box that it can touch. Its vertices must be in the bins.
  void addTriangle(const BinEntry& entry, const Box& tiles);
  void addToAll(const BinEntry& entry, const Box& tiles);

  /// Where the next segment's vertices will probably go.
  [[nodiscard]] const std::byte* nextVertices() const { return bins_->record<std::byte>(pools_[0].next); }

  /// For SIMD code that makes the pairs itself. Empty if the writer is full or skipping.
  std::optional<Window> openWindow() {
    if (entryCount_ + kLanes > kCapacity || pairCount_ + 4 * kLanes > kCapacity) flush();
    if (full_ || pairsToSkip_ != 0) return std::nullopt;
    return Window{entries_.data() + entryCount_, pairs_.data() + pairCount_, entryCount_};
  }
  void closeWindow(std::uint32_t entries, std::uint32_t pairs) {
    entryCount_ += entries;
    pairCount_ += pairs;
  }

 private:
  static constexpr std::uint32_t kCapacity = 1U << kEntryBits;
  static constexpr std::uint32_t kRecordsOfAFlush = 2 * kCapacity;  // At most. Vertices leave room for them.
  struct Block {
    RecordIndex next = 0, end = 0;
  };

  void addRow(const BinEntry& entry, std::int32_t row, std::int32_t left, std::int32_t right);
  [[nodiscard]] bool isFirstChunk() const { return order_ >> 32 == 0; }

  Bins* bins_ = nullptr;
  const Framebuffer* framebuffer_ = nullptr;
  Meter* meter_ = nullptr;
  std::array<Block, 2> pools_;
  std::uint32_t blockRecords_ = 0;
  std::uint32_t recordsSinceFlush_ = 0;

  std::uint64_t order_ = 0;
  std::uint64_t pairsToSkip_ = 0;
  std::uint64_t committedPairs_ = 0;
  bool full_ = false;

  std::uint32_t entryCount_ = 0;
  std::uint32_t pairCount_ = 0;
  std::array<BinEntry, kCapacity> entries_;
  std::array<std::uint32_t, kCapacity + kLanes> pairs_;
  std::array<std::uint16_t, kCapacity> ranks_;  // Of each pair within its tile.
  std::array<std::uint32_t, kCapacity + 1> touchedTiles_;
  std::vector<RecordIndex> tileCursors_;  // All 0 between flushes.
};

}  // namespace tilerast::detail
