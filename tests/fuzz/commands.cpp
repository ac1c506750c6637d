// Fuzzes command buffers with arbitrary state and geometry. Beyond staying inside its memory, a submission must change
// nothing if it is refused, and give the same bytes in parallel as in order.
#include <cstdlib>
#include <deque>
#include <vector>

#include "arbitrary_state.hpp"

namespace tilerast::fuzz {
namespace {

/// Each block has exactly its size, so that AddressSanitizer sees any step outside.
using Memory = std::deque<std::vector<std::byte>>;

class Recording {
 public:
  explicit Recording(Input in) : in_(in) {
    beginPass();
    setPipeline();
    commands.setUniforms(FuzzUniforms{});
    for (int i = 0; i < 40 && !in_.done(); ++i) addCommand();
    commands.endPass();
  }

  CommandBuffer commands;
  Memory memory;
  std::uint64_t samplesPassed = 0;

 private:
  Span<std::byte> block(std::size_t size) {
    std::vector<std::byte>& bytes = memory.emplace_back(size);
    for (std::size_t i = 0; i < size; ++i) bytes[i] = static_cast<std::byte>(i * 37 + i / 251);
    return bytes;
  }

  ImageView image(glm::uvec2 size, const Format& format) {
    const std::size_t pixelPitch = bytesPerPixel(format) + (in_.flag() ? in_.byte() % 4 : 0);
    const std::size_t rowPitch = size.x * pixelPitch + in_.byte() % 8;
    const std::size_t bytes = (size.y - 1) * rowPitch + (size.x - 1) * pixelPitch + bytesPerPixel(format);
    ImageView view{block(std::min<std::size_t>(bytes, 1 << 17)),
                   size.x,
                   size.y,
                   format,
                   rowPitch,
                   in_.upTo(RowOrder::BottomFirst),
                   pixelPitch};
    if (in_.rarely()) (in_.flag() ? view.height : view.width) = in_.below(80);
    if (in_.rarely()) (in_.flag() ? view.rowPitch : view.pixelPitch) = std::size_t{in_.word()} << 16;
    return view;
  }

  glm::uvec2 size(std::uint32_t most) { return {1 + in_.byte() % most, 1 + in_.byte() % most}; }

  void beginPass() {
    PassDesc pass;
    const glm::uvec2 extent = size(70);
    for (std::size_t target = 0; target < 3; ++target) {
      if (in_.flag() != (target == 0))
        pass.colors[target] = {image(extent, arbitraryFormat(in_)), glm::dvec4(in_.number()), in_.upTo(LoadOp::Load)};
    }
    if (!in_.flag()) pass.depth = {image(extent, formats::depth32f), 1 + in_.number(), in_.upTo(LoadOp::Load)};
    if (in_.flag()) pass.stencil = {image(extent, formats::stencil8), in_.byte(), in_.upTo(LoadOp::Load)};
    pass.samples = 1 + 3 * in_.below(2);
    if (in_.flag()) pass.origin = {in_.below(255) * 64 + in_.byte() % 32, in_.below(255) * 64 + in_.byte() % 32};
    commands.beginPass(pass);
    lastColor_ = pass.colors[0].image;
  }

  void setPipeline() {
    if (const Result<Pipeline> pipeline = Pipeline::create(arbitraryPipeline(in_)); pipeline.ok())
      commands.setPipeline(pipeline.value());
  }

  void setAttributes() {
    std::vector<Attribute> attributes(1 + in_.byte() % 3);
    for (Attribute& attribute : attributes) {
      const Span<std::byte> bytes = block(std::size_t{4} * in_.byte() + in_.byte() % 4);
      for (std::size_t i = 0; i + 4 <= bytes.size() && i < 160; i += 4) {
        const float number = in_.number();
        std::memcpy(&bytes[i], &number, 4);
      }
      attribute = {bytes, 4 - in_.below(4)};
      if (in_.flag())
        attribute = {bytes,         attribute.components, in_.upTo(ComponentType::Sint32),
                     in_.below(24), in_.below(8),         in_.below(3)};
    }
    commands.setAttributes(attributes);
  }

  void setIndices() {
    const Span<std::byte> bytes = block(in_.byte());
    for (std::byte& byte : bytes) byte = static_cast<std::byte>(in_.byte());
    commands.setIndices(bytes, in_.upTo(IndexType::Uint32));
  }

  void setTexture() {
    const TextureKind kind = in_.upTo(TextureKind::Volume);
    glm::uvec2 extent = size(20);
    if (kind == TextureKind::Cube) extent.y = extent.x;
    const std::size_t slices = kind == TextureKind::Flat ? 1 : kind == TextureKind::Cube ? 6 : 1 + in_.byte() % 7;
    const std::vector<ConstImageView> images(slices, in_.rarely() ? lastColor_ : image(extent, arbitraryFormat(in_)));
    const Result<Texture> texture =
        in_.flag() ? Texture::view(images[0]) : Texture::create({images, kind, 1, !in_.flag()});
    if (texture.ok()) commands.setTextures({{texture.value(), arbitrarySampler(in_)}});
  }

  /// Counts stay small, or a valid draw could run for hours.
  void draw() {
    if (in_.flag())
      return commands.drawIndexed(
          {in_.byte(), 1U + in_.byte() % 3, in_.below(4), static_cast<std::int32_t>(in_.below(8) - 4), in_.below(3)});
    commands.draw({in_.byte() % 64U, 1U + in_.byte() % 3, in_.below(4), in_.below(3)});
  }

  void startAnotherPass() {
    commands.endPass();
    if (in_.flag()) {
      const Rect from = arbitraryRect(in_);
      const ImageView destination = image({48, 48}, arbitraryFormat(in_));
      const Rect to = in_.flag() ? from : arbitraryRect(in_);
      commands.blit(lastColor_, from, destination, to, in_.upTo(Filter::Linear));
    }
    beginPass();
  }

  void addCommand() {
    switch (in_.byte() % 14) {
      case 0: return setPipeline();
      case 1: return setAttributes();
      case 2: return setIndices();
      case 3: return setTexture();
      case 4: return commands.setUniforms(FuzzUniforms{in_.below(2), in_.below(6), in_.number()});
      case 5:
        return commands.setViewport(
            {in_.number() * 20, in_.number() * 20, in_.number() * 50, in_.number() * 50, in_.number(), in_.number()});
      case 6: return commands.setScissor(arbitraryRect(in_));
      case 7: return commands.clear({glm::dvec4(in_.number()), in_.number(), in_.byte(), in_.below(4)});
      case 8: return commands.callback([] {});
      case 9: return startAnotherPass();
      case 10:
        commands.beginQuery(&samplesPassed);
        draw();
        return commands.endQuery();
      case 11: return in_.rarely() ? commands.execute(commands) : draw();
      default: return draw();
    }
  }

  Input in_;
  ImageView lastColor_;
};

void run(Input input) {
  static Device device = Device::create({1, Isa::Best, 256 << 10}).value();
  Recording parallel(input);
  Recording inOrder(input);
  if (device.submit(parallel.commands).ok() && !device.submit(inOrder.commands, {Execution::InOrder}).ok())
    std::abort();
  if (parallel.memory != inOrder.memory || parallel.samplesPassed != inOrder.samplesPassed) std::abort();
}

}  // namespace
}  // namespace tilerast::fuzz

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  tilerast::fuzz::run(tilerast::fuzz::Input({data, size}));
  return 0;
}
