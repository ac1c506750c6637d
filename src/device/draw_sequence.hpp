// Lays the slots of a pass's draws end to end, so that any chunk of them can be found without a list of chunks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "device/plan.hpp"
#include "frontend/topology.hpp"

namespace tilerast::detail {

class DrawSequence {
 public:
  /// Throws std::bad_alloc.
  void reserve(std::size_t drawCount) { starts_.reserve(drawCount + 1); }
  [[nodiscard]] std::size_t tableBytes() const { return starts_.capacity() * sizeof(std::uint64_t); }

  void assign(Span<const DrawCall> draws, const RunMode& mode, std::uint32_t threads) {
    constexpr std::uint64_t kInstanceCost = 48;  // What starting an instance costs, in primitives.
    constexpr std::uint64_t kChunksPerThread = 24;
    // Unfinished chunks run again when the bins fill up, and a primitive stage makes each slot many primitives.
    const bool amplifies = std::any_of(draws.begin(), draws.end(), [](const DrawCall& draw) {
      return draw.rules != nullptr && draw.rules->shader->maxEmissions > 4;
    });
    const std::uint64_t longestChunk = (amplifies ? 4 : 16) * kSegmentSlots;
    draws_ = draws;
    mode_ = mode;
    gap_ = mode.inOrder ? 0 : kInstanceCost;
    starts_.assign(1, 0);
    for (const DrawCall& draw : draws) {
      starts_.push_back(starts_.back() + (draw.slotsPerInstance + gap_) * draw.instanceCount);
      if (draw.restarts) findStrips(draw, mode.segmentSlots);
    }
    chunkLength_ = mode.inOrder ? 1
                                : std::clamp<std::uint64_t>(starts_.back() / (threads * kChunksPerThread),
                                                            kSegmentSlots, longestChunk);
  }

  [[nodiscard]] const DrawCall* draws() const { return draws_.data(); }
  [[nodiscard]] std::uint64_t chunkCount() const { return (starts_.back() + chunkLength_ - 1) / chunkLength_; }

  /// Calls `visit(segment)` for each segment that starts in the chunk, in order, while it returns true.
  template <class Visit>
  void forEachSegment(std::uint64_t chunk, const Visit& visit) const {
    const std::uint64_t begin = chunk * chunkLength_;
    const std::uint64_t end = begin + chunkLength_;
    const std::uint64_t length = mode_.segmentSlots;
    auto index =
        static_cast<std::uint32_t>(std::upper_bound(starts_.begin(), starts_.end(), begin) - starts_.begin() - 1);
    const std::uint64_t firstStride = draws_[index].slotsPerInstance + gap_;
    auto instance = static_cast<std::uint32_t>((begin - starts_[index]) / firstStride);
    std::uint64_t segment = ((begin - starts_[index]) % firstStride + length - 1) / length;

    for (; index < draws_.size(); ++index, instance = 0) {
      const DrawCall& draw = draws_[index];
      for (; instance < draw.instanceCount; ++instance, segment = 0) {
        const std::uint64_t instanceStart = starts_[index] + instance * (draw.slotsPerInstance + gap_);
        for (std::uint64_t slot = segment * length; slot < draw.slotsPerInstance; slot += length, ++segment) {
          if (instanceStart + slot >= end) return;
          const auto count = static_cast<std::uint32_t>(std::min(length, draw.slotsPerInstance - slot));
          if (!visit(Segment{&draw, index, instance, static_cast<std::uint32_t>(slot), count,
                             draw.restarts ? draw.strips[segment] : Strip{}, !mode_.inOrder}))
            return;
        }
      }
    }
  }

 private:
  Span<const DrawCall> draws_;
  RunMode mode_{};
  std::vector<std::uint64_t> starts_;
  std::uint64_t gap_ = 0;
  std::uint64_t chunkLength_ = 1;
};

}  // namespace tilerast::detail
