#include "tiles/tile_worker.hpp"

#include "tiles/fragment_queue.hpp"
#include "tiles/lookahead.hpp"
#include "tiles/nearest_first.hpp"
#include "tiles/rasterizer.hpp"
#include "tiles/tile_images.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {
namespace {

/// Draws a tile's entries in order. Opaque groups only settle visibility; their shading waits until something needs
/// the colours, so pixels that get covered in the meantime are never shaded.
class TilePainter {
 public:
  TilePainter(const Tile& tile, const DrawCall* draws) : tile_(tile), draws_(draws) {}

  void paint(Span<const BinEntry> entries, VertexLookahead& lookahead) {
    tally(tile_.meter, &Stats::trianglesBinned, entries.size());
    const BinEntry* const end = entries.end();
    for (const BinEntry* entry = entries.begin(); entry != end;) {
      const DrawCall& draw = draws_[entry->draw()];
      const bool alone = draw.rules == nullptr || draw.rules->shadesEachTriangle;
      const auto most = static_cast<std::uint32_t>(std::min<std::ptrdiff_t>(end - entry, alone ? 1 : kLanes));
      std::uint32_t count = 1;  // Each entry is checked, since NearestFirst interleaves the draws.
      while (count < most && entry[count].draw() == entry->draw()) ++count;
      lookahead.advance(count);
      __builtin_prefetch(draw.inputs.uniforms);
      if (!alone && draw.rules->frontFacesFirst && draw.samplesPassed == nullptr) {
        paintByFacing(draw, {entry, count});
      } else {
        paint(draw, {entry, count, 0, 0});
      }
      entry += count;
    }
  }

  void shadeDeferred() {
    if (deferredCount_ == 0) return;
    const StageTimer timer(tile_.meter, &Stats::shadeSeconds);
    TileScratch& scratch = tile_.scratch;
    for (const Group& group : Span<const Group>(scratch.deferred.data(), std::exchange(deferredCount_, 0))) {
      shadeVisible(tile_, draws_[group.entries->draw()], group);
    }
    if (scratch.nextId > 1U << 30) {
      std::memset(scratch.ids, 0, sizeof scratch.ids);
      scratch.nextId = kLanes;
    }
  }

 private:
  /// The front of a closed mesh hides its back, whose fragments then fail the early test and need no shading.
  void paintByFacing(const DrawCall& draw, Span<const BinEntry> entries) {
    BinEntry sides[2][kLanes];
    std::uint32_t counts[2] = {0, 0};
    for (const BinEntry& entry : entries) sides[entry.drawAndFacing & 1][counts[entry.drawAndFacing & 1]++] = entry;
    for (int side = 0; side < 2; ++side) {
      if (counts[side] != 0) paint(draw, {sides[side], counts[side], 0, 0});
    }
  }

  void paint(const DrawCall& draw, Group group) {
    if (draw.clear != nullptr) {
      if (draw.clear->attachment[0] < limits::colorTargets) shadeDeferred();
      return clearTile(tile_, *draw.clear, draw.view->scissor);
    }
    const DrawRules& rules = *draw.rules;
    if (rules.path == TilePath::Deferred) {
      if (deferredCount_ == TileScratch::kMaxDeferredGroups) shadeDeferred();
      group.firstId = tile_.scratch.nextId;
      tile_.scratch.nextId += kLanes;
      rasterizeGroup(tile_, draw, group);
      tile_.scratch.deferred[deferredCount_++] = group;
    } else if (const std::uint32_t stamps = rasterizeGroup(tile_, draw, group); stamps != 0) {
      if (rules.targetCount != 0 && !rules.overwritesPixels) shadeDeferred();
      const StageTimer timer(tile_.meter, &Stats::shadeSeconds);
      shadeOrdered(tile_, draw, group, stamps);
    }
  }

  const Tile& tile_;
  const DrawCall* draws_;
  std::uint32_t deferredCount_ = 0;
};

void drawTile(const TileRound& round, const Tile& tile, std::uint32_t index, RecordIndex firstRun,
              VertexLookahead& lookahead) {
  const std::size_t planeRows = tile.framebuffer.planeCount * planeStride(tile.framebuffer.samples);
  TileHome& home = round.homes[index];
  if (home == TileHome::Spill) {
    std::memcpy(tile.plane(0), round.spill + index * planeRows, planeRows * sizeof(Row));
  } else {
    loadTile(tile, home == TileHome::Images);
  }
  {
    const StageTimer timer(tile.meter, &Stats::rasterSeconds);
    TilePainter painter(tile, round.draws);
    NearestFirst nearestFirst(tile.bins, tile.x, tile.y);
    const Span<const BinEntry> sorted = nearestFirst.sort(round.draws, firstRun);
    painter.paint(sorted, lookahead);
    for (RecordIndex next = sorted.empty() ? firstRun : 0; next != 0;) {
      const Run& run = *tile.bins.record<Run>(next);
      painter.paint({run.entries(), run.count}, lookahead);
      next = run.next;
    }
    painter.shadeDeferred();
  }
  const bool spills = !round.endsPass && round.spill != nullptr;
  if (spills) std::memcpy(round.spill + index * planeRows, tile.plane(0), planeRows * sizeof(Row));
  storeTile(tile, !round.endsPass && !spills);
  home = spills ? TileHome::Spill : TileHome::Images;
}

}  // namespace

void runTiles(const TileRound& round, const Box& tiles, TileScratch& scratch, Meter* meter) {
  const StageTimer timer(meter, &Stats::imageSeconds);
  const Framebuffer& framebuffer = *round.framebuffer;
  const std::int32_t top = tiles.top * kTileSize;
  std::int32_t firstUntouched = tiles.left;  // Neighbours are filled together, in longer rows.
  Bins& bins = *round.bins;
  VertexLookahead lookahead(bins, round.draws);
  const auto takeRuns = [&](std::int32_t column) {
    if (column >= tiles.right) return RecordIndex{0};
    const std::uint32_t index = framebuffer.tileIndex(column, tiles.top);
    if ((column - tiles.left) % Bins::kListsAtOnce == 0)
      bins.prefetchLists(index, std::min(Bins::kListsAtOnce, tiles.right - column));
    return bins.takeRuns(index, round.lastChunk);
  };
  RecordIndex nextRuns = takeRuns(tiles.left);
  for (std::int32_t column = tiles.left; column <= tiles.right; ++column) {
    const std::uint32_t index = framebuffer.tileIndex(column, tiles.top);
    const RecordIndex runs = std::exchange(nextRuns, takeRuns(column + 1));
    prefetchEntries(bins, nextRuns);
    if (column < tiles.right) {
      if (runs == 0 && round.finishesImages && round.homes[index] == TileHome::LoadOp) {
        // A multisampled tile that is loaded later starts from its load operations just as well.
        if (framebuffer.samples == 1) round.homes[index] = TileHome::Images;
        continue;
      }
    }
    if (firstUntouched < column)
      fillUntouched(framebuffer, {firstUntouched * kTileSize, top, column * kTileSize, top + kTileSize},
                    !round.endsPass);
    firstUntouched = column + 1;
    if (runs == 0) continue;
    lookahead.beginTile(runs, nextRuns);
    drawTile(round, {framebuffer, bins, scratch, meter, column * kTileSize, top}, index, runs, lookahead);
  }
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
