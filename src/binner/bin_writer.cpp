#include "binner/bin_writer.hpp"

#include <algorithm>
#include <cmath>

#include "state/prefetch.hpp"

namespace tilerast::detail {
namespace {

/// Vertex memory after which staged pairs are committed. It bounds what a chunk needs to make progress.
constexpr std::uint32_t kRecordsBetweenFlushes = (512 << 10) / kRecordBytes;

/// The sub-pixel columns that a triangle spans between two heights.
struct ColumnRange {
  double left = HUGE_VAL, right = -HUGE_VAL;

  void addEdge(const ScreenVertex& a, const ScreenVertex& b, std::int32_t top, std::int32_t bottom) {
    const std::int32_t from = std::max(std::min(a.y, b.y), top);
    const std::int32_t to = std::min(std::max(a.y, b.y), bottom);
    if (from > to || a.y == b.y) return;  // The other two edges hold a level one's ends.
    const double slope = static_cast<double>(b.x - a.x) / (b.y - a.y);
    const double first = a.x + slope * (from - a.y);
    const double second = a.x + slope * (to - a.y);
    left = std::min({left, first, second});
    right = std::max({right, first, second});
  }
};

}  // namespace

void BinWriter::reserveTiles(std::uint32_t tileCount) {
  if (tileCursors_.size() < tileCount) tileCursors_.resize(tileCount);
}

void BinWriter::beginRound(Bins& bins, const Framebuffer& framebuffer, std::uint32_t threads, Meter* meter) {
  bins_ = &bins;
  framebuffer_ = &framebuffer;
  meter_ = meter;
  pools_ = {};
  const std::size_t share = bins.budgetBytes() / (std::size_t{32} * threads);
  // A power of two, or its doublings could outgrow Bins::kReserveRecords.
  blockRecords_ = (128 << 10) / kRecordBytes;
  while (blockRecords_ * kRecordBytes > std::max<std::size_t>(share, 1 << 10)) blockRecords_ /= 2;
}

void BinWriter::beginChunk(std::uint32_t chunkInRound, std::uint64_t pairsToSkip) {
  order_ = std::uint64_t{chunkInRound} << 32;
  pairsToSkip_ = committedPairs_ = pairsToSkip;
  entryCount_ = pairCount_ = recordsSinceFlush_ = 0;
  full_ = false;
}

std::optional<BinWriter::Vertices> BinWriter::allocateVertices(Pool pool, std::uint32_t records, std::uint32_t spare) {
  if (recordsSinceFlush_ > kRecordsBetweenFlushes) flush();
  if (full_) return std::nullopt;
  Block& block = pools_[static_cast<std::size_t>(pool)];
  if (block.end - block.next < records + spare) {
    // Doubling bounds the blocks that a chunk abandons while it only skips.
    std::uint32_t size = blockRecords_;
    while (size < records + spare) size *= 2;
    const std::optional<RecordIndex> first =
        bins_->allocate(size, isFirstChunk() ? Bins::kReserveRecords - kRecordsOfAFlush : 0);
    if (!first) {
      flush();
      full_ = true;
      return std::nullopt;
    }
    block = {*first, *first + size};
  }
  recordsSinceFlush_ += records;
  return Vertices{std::exchange(block.next, block.next + records), pool, committedPairs_ + pairCount_};
}

void BinWriter::releaseIfUnused(const Vertices& vertices) {
  if (vertices.pairsBefore == committedPairs_ + pairCount_)
    pools_[static_cast<std::size_t>(vertices.pool)].next = vertices.first;
}

void BinWriter::addRow(const BinEntry& entry, std::int32_t row, std::int32_t left, std::int32_t right) {
  if (left >= right) return;
  const std::uint64_t skipped = std::min<std::uint64_t>(pairsToSkip_, right - left);
  pairsToSkip_ -= skipped;
  left += static_cast<std::int32_t>(skipped);
  if (entryCount_ == kCapacity || pairCount_ + (right - left) > kCapacity) flush();
  if (full_ || left == right) return;

  std::uint32_t pair = framebuffer_->tileIndex(left, row) << kEntryBits | entryCount_;
  entries_[entryCount_++] = entry;
  for (; left < right; ++left, pair += kCapacity) pairs_[pairCount_++] = pair;
}

void BinWriter::addToAll(const BinEntry& entry, const Box& tiles) {
  for (std::int32_t row = tiles.top; row < tiles.bottom; ++row) addRow(entry, row, tiles.left, tiles.right);
}

void BinWriter::addTriangle(const BinEntry& entry, const Box& tiles) {
  if (tiles.width() == 1 || tiles.height() == 1 || tiles.width() + tiles.height() == 4) return addToAll(entry, tiles);

  constexpr int kTileShift = kTileBits + kSubpixelBits;
  const std::int32_t reach = sampleReach(framebuffer_->samples) + 1;  // One more covers the rounding of the slopes.
  const ScreenVertex& a = *bins_->record<ScreenVertex>(entry.vertex[0]);
  const ScreenVertex& b = *bins_->record<ScreenVertex>(entry.vertex[1]);
  const ScreenVertex& c = *bins_->record<ScreenVertex>(entry.vertex[2]);
  for (std::int32_t row = tiles.top; row < tiles.bottom; ++row) {
    const std::int32_t top = (row << kTileShift) - reach;
    const std::int32_t bottom = ((row + 1) << kTileShift) - kSubpixels + reach;
    ColumnRange columns;
    columns.addEdge(a, b, top, bottom);
    columns.addEdge(b, c, top, bottom);
    columns.addEdge(c, a, top, bottom);
    if (columns.left > columns.right) continue;
    const std::int32_t left = (static_cast<std::int32_t>(columns.left) - reach + kSubpixels - 2) >> kTileShift;
    const std::int32_t right = (static_cast<std::int32_t>(columns.right) + reach) >> kTileShift;
    addRow(entry, row, std::max(left, tiles.left), std::min(right + 1, tiles.right));
  }
}

void BinWriter::flush() {
  recordsSinceFlush_ = 0;
  if (pairCount_ == 0) return;
  const StageTimer timer(meter_, &Stats::binSeconds);
  const Span<const std::uint32_t> pairs(pairs_.data(), std::exchange(pairCount_, 0));
  entryCount_ = 0;

  // A counting sort by tile.
  RecordIndex* const cursors = tileCursors_.data();
  std::size_t tileCount = 0;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const std::uint32_t tile = pairs[i] >> kEntryBits;
    const std::uint32_t rank = cursors[tile]++;
    ranks_[i] = static_cast<std::uint16_t>(rank);
    touchedTiles_[tileCount] = tile;
    tileCount += rank == 0 ? 1 : 0;
  }
  const Span<const std::uint32_t> tiles(touchedTiles_.data(), tileCount);

  const auto first = bins_->allocate(static_cast<std::uint32_t>(pairs.size() + tiles.size()),
                                     isFirstChunk() ? Bins::kReserveRecords : 0);
  if (first) {
    RecordIndex run = *first;
    prefetchBytes<Intent::Write>(bins_->record<std::byte>(run), 0, (pairs.size() + tiles.size()) * kRecordBytes);
    for (const std::uint32_t tile : tiles) {
      const std::uint32_t count = std::exchange(cursors[tile], run + 1);
      *bins_->record<Run>(run) = {0, count, order_};
      bins_->append(tile, run);
      run += count + 1;
    }
    BinEntry* const records = bins_->record<BinEntry>(0);
    for (std::size_t i = 0; i < pairs.size(); ++i)
      records[cursors[pairs[i] >> kEntryBits] + ranks_[i]] = entries_[pairs[i] % kCapacity];
    committedPairs_ += pairs.size();
    ++order_;
  }
  full_ = !first;
  for (const std::uint32_t tile : tiles) cursors[tile] = 0;
}

}  // namespace tilerast::detail
