// Where the model shaders find their uniforms: 100 for the scene, then 5 for each draw.
#pragma once

#include <cstdint>

namespace tilerast::izg {

enum SceneUniformsOffsets : std::uint32_t {
  OFFSET_PROJECTION_VIEW_MATRIX,
  OFFSET_LIGHT_POSITION,
  OFFSET_CAMERA_POSITION,
  OFFSET_USE_SHADOW_MAP_MATRIX,
  OFFSET_CREATE_SHADOW_MAP_MATRIX,
  OFFSET_SHADOW_MAP_ID,
  OFFSET_AMBIENT_LIGHT_COLOR,
  OFFSET_LIGHT_COLOR,
  OFFSET_FREE_UNIFORMS_START,
  NOF_SCENE_UNIFORMS = 100,
};

enum DrawCallUniformsOffsets : std::uint32_t {
  OFFSET_MODEL_MATRIX,
  OFFSET_INVERSE_TRANSPOSE_MODEL_MATRIX,
  OFFSET_DIFFUSE_COLOR,
  OFFSET_TEXTURE_ID,
  OFFSET_DOUBLE_SIDED,
  NOF_DRAWCALL_UNIFORMS,
};

/// The low 16 bits are the location for draw 0, and the high 16 the step from one draw to the next.
enum UniformNames : std::uint32_t {
  PROJECTION_VIEW_MATRIX,    ///< m4
  LIGHT_POSITION,            ///< v3
  CAMERA_POSITION,           ///< v3
  USE_SHADOW_MAP_MATRIX,     ///< m4, from the world to the shadow map's (u, v, depth)
  CREATE_SHADOW_MAP_MATRIX,  ///< m4
  SHADOWMAP_ID,              ///< i1, negative for no shadows
  AMBIENT_LIGHT_COLOR,       ///< v3
  LIGHT_COLOR,               ///< v3
  FREE_UNIFORMS_START,
  MODEL_MATRIX = NOF_DRAWCALL_UNIFORMS << 16 | NOF_SCENE_UNIFORMS,  ///< m4
  INVERSE_TRANSPOSE_MODEL_MATRIX,                                   ///< m4
  DIFFUSE_COLOR,                                                    ///< v4
  TEXTURE_ID,                                                       ///< i1, negative for none
  DOUBLE_SIDED,                                                     ///< v1, 0 or 1
};

constexpr std::uint32_t getUniformLocation(std::uint32_t drawId, std::uint32_t name) {
  return (name & 0xFFFF) + (name >> 16) * drawId;
}

constexpr std::uint32_t getUniformName(std::uint32_t location) {
  return location < NOF_SCENE_UNIFORMS ? location
                                       : MODEL_MATRIX + (location - NOF_SCENE_UNIFORMS) % NOF_DRAWCALL_UNIFORMS;
}

}  // namespace tilerast::izg
