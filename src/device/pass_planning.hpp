// Validates the state of a pass and turns it into what the stages read.
#pragma once

#include "state/pass_state.hpp"

namespace tilerast::detail {

Result<Framebuffer> makeFramebuffer(const PassDesc& pass);

/// One colour attachment that the pass draws all over.
Framebuffer framebufferOn(const Surface& surface);

Status checkViewport(const Viewport& viewport);
Viewport viewportOn(const Box& pixels);
Box boxOf(const Rect& rect);
ViewState makeView(const Framebuffer& framebuffer, const Viewport& viewport, const Box& scissor);

Result<ClearValues> makeClearValues(const Clear& clear, const Framebuffer& framebuffer);

}  // namespace tilerast::detail
