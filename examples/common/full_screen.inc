// As with a GLSL include, this goes among the shaders that use it.

/// A corner of the one triangle that covers the viewport, at the far plane.
inline vec4 fullScreenCorner(const Int& vertexId) {
  return {Float(vertexId & 1) * 4 - 1, Float(vertexId >> 1) * 4 - 1, 1, 1};
}
