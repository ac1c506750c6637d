// A submission after validation: a flat list of steps that cannot fail.
#pragma once

#include <functional>
#include <memory>
#include <variant>
#include <vector>

#include "device/arena.hpp"
#include "state/pass_state.hpp"

namespace tilerast::detail {

struct CommandList;

/// A pass, or the part of one between callbacks.
struct PassStep {
  const Framebuffer* framebuffer;
  std::size_t firstDraw, drawCount;
  bool beginsPass, endsPass;
};

/// Between images of one size and one tightly packed format.
struct CopyStep {
  Surface source, destination;
};

struct CallbackStep {
  const std::function<void()>* function;
};

struct QueryStep {
  const std::atomic<std::uint64_t>* counter;
  std::uint64_t* result;
};

using Step = std::variant<PassStep, CopyStep, CallbackStep, QueryStep>;

struct Plan {
  std::vector<Step> steps;
  std::vector<DrawCall> draws;
  std::vector<std::shared_ptr<const CommandList>> nestedLists;  // Kept alive while the plan runs.
  std::vector<const ShaderLayout*> shaders;                     // May repeat.
  std::vector<QueryStep> openQueries;                           // Of the pass being planned.
  Arena arena;

  void clear() {
    steps.clear();
    draws.clear();
    nestedLists.clear();
    shaders.clear();
    openQueries.clear();
    arena.reset();
  }
};

/// How a submission runs.
struct RunMode {
  bool inOrder;
  std::uint32_t segmentSlots;
};

}  // namespace tilerast::detail
