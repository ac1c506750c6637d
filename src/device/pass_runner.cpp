#include "device/pass_runner.hpp"

#include <mutex>

namespace tilerast::detail {

void PassRunner::reserve(const Plan& plan) {
  for (const Step& step : plan.steps) {
    const auto* pass = std::get_if<PassStep>(&step);
    if (pass == nullptr) continue;
    const std::uint32_t tiles = pass->framebuffer->tileCount();
    bins_.reserveTiles(tiles);
    homes_.reserve(tiles);
    sequence_.reserve(pass->drawCount);
    for (const auto& worker : crew_.workers()) {
      worker->frontEnd.writer.reserveTiles(tiles);
      worker->tiles.reserve(*pass->framebuffer);
    }
  }
  ShaderLayout largest{};
  for (const ShaderLayout* shader : plan.shaders) {
    largest.varyings = std::max(largest.varyings, shader->vertexRows() - kPositionRows);
    largest.maxEmissions = std::max(largest.maxEmissions, shader->maxEmissions);
  }
  for (const auto& worker : crew_.workers()) worker->frontEnd.reserve(largest);
}

void PassRunner::run(const Plan& plan, const PassStep& step, const RunMode& mode, Stats* stats) {
  const Framebuffer& framebuffer = *step.framebuffer;
  sequence_.assign({plan.draws.data() + step.firstDraw, step.drawCount}, mode, crew_.size());
  if (step.beginsPass) homes_.assign(framebuffer.tileCount(), TileHome::LoadOp);

  const std::uint64_t chunks = sequence_.chunkCount();
  Progress progress{0, 0};
  do {
    const Progress from = progress;
    bins_.restart();
    progress = runFrontEnd(framebuffer, from, mode.inOrder ? std::min(from.chunk + 1, chunks) : chunks);

    const bool last = progress.chunk == chunks;
    const bool endsPass = last && step.endsPass;
    if (framebuffer.samples > 1 && !endsPass) {
      spill_.reserve(std::size_t{framebuffer.tileCount()} * framebuffer.planeCount * planeStride(framebuffer.samples) *
                     sizeof(Row));
    }
    runTiles({&framebuffer, sequence_.draws(), &bins_, static_cast<std::uint32_t>(progress.chunk - from.chunk),
              homes_.data(), framebuffer.samples > 1 ? spill_.as<Row>() : nullptr, last, endsPass},
             mode.inOrder ? 1 : crew_.size());
    if (stats != nullptr) {
      ++stats->rounds;
      stats->binBytes = std::max(stats->binBytes, bins_.usedBytes());
    }
  } while (progress.chunk < chunks);
}

PassRunner::Progress PassRunner::runFrontEnd(const Framebuffer& framebuffer, Progress from, std::uint64_t endChunk) {
  std::atomic<std::uint64_t> nextChunk{from.chunk};
  std::mutex mutex;  // Taken only when the bins run out.
  Progress reached{endChunk, 0};

  crew_.run(endChunk - from.chunk, [&](Worker& worker) {
    const StageTimer timer(worker.meter(), &Stats::frontEndSeconds);
    BinWriter& writer = worker.frontEnd.writer;
    writer.beginRound(bins_, framebuffer, crew_.size(), worker.meter());
    for (std::uint64_t chunk = nextChunk++; chunk < endChunk && !crew_.failed(); chunk = nextChunk++) {
      writer.beginChunk(static_cast<std::uint32_t>(chunk - from.chunk), chunk == from.chunk ? from.pairs : 0);
      sequence_.forEachSegment(chunk, [&](const Segment& segment) {
        kernels_.runSegment(segment, framebuffer, worker.frontEnd, worker.meter());
        return !writer.full();
      });
      writer.flush();
      if (!writer.full()) continue;
      // Chunks are handed out in order, so all before the first one that failed will be finished.
      nextChunk = endChunk;
      const std::lock_guard<std::mutex> lock(mutex);
      if (chunk < reached.chunk) reached = {chunk, writer.committedPairs()};
    }
  });
  return reached;
}

void PassRunner::runTiles(const TileRound& round, std::uint32_t threads) {
  const std::uint32_t workers = std::min(threads, round.framebuffer->tileCount());
  dealer_.begin(round.framebuffer->tiles, workers);
  crew_.run(workers, [&](Worker& worker) {
    std::uint32_t share = worker.index;
    for (std::optional<Box> tiles; !crew_.failed() && (tiles = dealer_.take(worker.index, share));) {
      kernels_.runTiles(round, *tiles, worker.tiles, worker.meter());
    }
  });
}

std::size_t PassRunner::workingBytes() const {
  std::size_t bytes = bins_.tableBytes() + sequence_.tableBytes() + homes_.capacity() + spill_.size();
  for (const auto& worker : crew_.workers()) {
    const FrontEndScratch& frontEnd = worker->frontEnd;
    bytes += sizeof(Worker) + worker->tiles.planes.size() + frontEnd.writer.tableBytes() + frontEnd.shaded.size() +
             frontEnd.shadedRecords.size() + frontEnd.emitted.size();
  }
  return bytes;
}

}  // namespace tilerast::detail
