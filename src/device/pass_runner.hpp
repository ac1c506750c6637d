// Runs passes in rounds: the front end until the bins are full or the draws end, then the tiles.
#pragma once

#include <vector>

#include "device/crew.hpp"
#include "device/draw_sequence.hpp"
#include "device/kernels.hpp"
#include "device/plan.hpp"
#include "device/tile_dealer.hpp"

namespace tilerast::detail {

/// Its functions throw std::bad_alloc, and `run` also what a shader throws.
class PassRunner {
 public:
  PassRunner(const Kernels& kernels, Crew& crew, std::size_t binBytes)
      : kernels_(kernels), crew_(crew), bins_(binBytes), dealer_(crew.size()) {}

  /// Allocates what the plan will need, before a pixel changes.
  void reserve(const Plan& plan);
  void run(const Plan& plan, const PassStep& step, const RunMode& mode, Stats* stats);
  /// Forgets a round that an exception cut short.
  void abandon() { bins_.dropLists(); }
  [[nodiscard]] std::size_t workingBytes() const;

 private:
  /// A point in the front end's output.
  struct Progress {
    std::uint64_t chunk;
    std::uint64_t pairs;  // Of that chunk, already drawn.
  };

  Progress runFrontEnd(const Framebuffer& framebuffer, Progress from, std::uint64_t endChunk);
  void runTiles(const TileRound& round, std::uint32_t threads);

  const Kernels& kernels_;
  Crew& crew_;
  Bins bins_;
  TileDealer dealer_;
  DrawSequence sequence_;
  std::vector<TileHome> homes_;
  Pages spill_;
};

}  // namespace tilerast::detail
