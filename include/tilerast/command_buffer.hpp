// Records commands for Device::submit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <type_traits>

#include <tilerast/detail/uniform_type.hpp>
#include <tilerast/pass.hpp>
#include <tilerast/pipeline.hpp>
#include <tilerast/texture.hpp>
#include <tilerast/vertex_input.hpp>

namespace tilerast {
namespace detail {
struct CommandList;
}

/// A list of commands that can be submitted any number of times, to any device.
///
/// Recording never fails: submit reports a bad command, or an allocation that failed while recording, before it
/// changes a pixel. Pipelines and textures are held. Images, the memory of a Texture::view, attributes, indices, bound
/// uniforms and query results are referred to, and must live until the last submit returns.
/// One thread at a time records into a buffer; many may submit it at once.
/// The pipeline, uniforms, attributes, indices and textures stay set until replaced or the submission ends.
class CommandBuffer {
 public:
  CommandBuffer() = default;
  CommandBuffer(CommandBuffer&&) noexcept = default;
  CommandBuffer& operator=(CommandBuffer&&) noexcept = default;
  CommandBuffer(const CommandBuffer&) = delete;
  CommandBuffer& operator=(const CommandBuffer&) = delete;
  ~CommandBuffer() = default;

  /// Forgets the commands and keeps their memory, so that recording the next frame allocates nothing.
  void reset();

  /// Starts a pass, with the viewport and scissor on the attachments and the draw id at 0.
  void beginPass(const PassDesc& pass);
  /// Stores the attachments.
  void endPass();

  void setPipeline(const Pipeline& pipeline);
  /// Inside a pass only.
  void setViewport(const Viewport& viewport);
  /// Inside a pass only. The rectangle may reach outside the attachments.
  void setScissor(const Rect& scissor);

  /// Copies the uniforms. Their type must be the `Uniforms` of the shaders that draw with them.
  template <class Uniforms>
  void setUniforms(const Uniforms& uniforms) {
    static_assert(std::is_trivially_copyable_v<Uniforms>, "use bindUniforms for a type that cannot be copied as bytes");
    static_assert(!std::is_pointer_v<Uniforms>, "use bindUniforms to refer to uniforms");
    recordUniforms(reinterpret_cast<const std::byte*>(&uniforms), detail::uniformType<Uniforms>, true);
  }
  /// Refers to the uniforms, so that a recorded buffer sees their values at each submit.
  template <class Uniforms>
  void bindUniforms(const Uniforms* uniforms) {
    recordUniforms(reinterpret_cast<const std::byte*>(uniforms), detail::uniformType<Uniforms>, false);
  }

  /// Replaces all attributes; element i feeds location i.
  void setAttributes(Span<const Attribute> attributes);
  void setAttributes(std::initializer_list<Attribute> attributes) { setAttributes(Span<const Attribute>(attributes)); }
  /// For drawIndexed; tightly packed, at any alignment.
  void setIndices(Span<const std::byte> indices, IndexType type);
  /// Replaces all textures; element i feeds slot i. Slots past the last read as (0, 0, 0, 1).
  void setTextures(Span<const TextureBinding> textures);
  void setTextures(std::initializer_list<TextureBinding> textures) {
    setTextures(Span<const TextureBinding>(textures));
  }
  /// Inside a pass only. Sets the id that shaders see in the next draw. Each draw adds 1.
  void setDrawId(std::uint32_t id);

  /// These three stand inside a pass. A draw needs a pipeline, and the uniforms of its shader.
  void draw(const Draw& draw);
  void drawIndexed(const DrawIndexed& draw);
  void clear(const Clear& clear);

  /// Counts the samples that pass all tests up to endQuery, in the same pass. Queries do not nest.
  /// The count is written when the pass ends.
  void beginQuery(std::uint64_t* samplesPassed);
  void endQuery();

  /// Outside a pass: copies a rectangle to `position`, converting values to the format, as a blit does.
  /// The two rectangles may not share memory.
  void copy(const ConstImageView& source, const Rect& from, const ImageView& destination, glm::ivec2 position);
  /// Like copy, but scales `from` onto `to`. Linear filtering reads past `from` up to the edge of the
  /// image, so then no part of the source may be in `to`.
  void blit(const ConstImageView& source, const Rect& from, const ImageView& destination, const Rect& to,
            Filter filter);

  /// Calls the function on the submitting thread, after earlier commands have written their images and before later
  /// ones read anything. If it throws, the submission ends there with ErrorCode::CallbackFailed, or
  /// OutOfMemory for std::bad_alloc. It may change the caller's memory, but not the attachments of an open pass or the
  /// command buffers being run, and it may not submit to the same device.
  void callback(std::function<void()> function);

  /// Runs the commands that `other` holds at the time of submit, as if they stood here: state flows in and out.
  /// `other` is referred to, and follows moves; submit reports it if it was destroyed.
  void execute(const CommandBuffer& other);

 private:
  friend struct detail::Access;
  void recordUniforms(const std::byte* uniforms, const detail::UniformType& type, bool copy);
  static std::shared_ptr<detail::CommandList> makeList() noexcept;

  std::shared_ptr<detail::CommandList> list_ = makeList();
};

}  // namespace tilerast
