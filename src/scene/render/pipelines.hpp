// The pipelines of a renderer, made when they are first needed.
#pragma once

#include <cstdint>
#include <map>
#include <tuple>

#include "draw_list.hpp"

namespace tilerast::scene {

using ShaderSource = Shader (*)();

enum class DrawStyle : std::uint8_t {
  AsMaterial,  // Blended if the material is.
  Solid,
  SoftShadow,  // Both faces, moved back by the reach of the shadow filter.
  Occluder,    // Moved back, so that its own edges show.
  Edges,
};

/// Its functions throw std::bad_alloc.
class Pipelines {
 public:
  const Pipeline& forItem(ShaderSource shader, const DrawItem& item, DrawStyle style);
  /// For a triangle on the far plane, which shows wherever nothing nearer is drawn.
  const Pipeline& forBackdrop(ShaderSource shader);

 private:
  using Key = std::tuple<std::uintptr_t, DrawStyle, Topology, bool, bool>;

  std::map<Key, Pipeline> items_;
  std::map<std::uintptr_t, Pipeline> backdrops_;
};

}  // namespace tilerast::scene
