#include "device/bindings.hpp"

#include <cmath>
#include <cstring>
#include <string_view>

#include "device/access.hpp"
#include "state/failure.hpp"

namespace tilerast::detail {
namespace {

std::size_t bytesOfValue(ComponentType type, std::size_t components) {
  constexpr std::uint8_t kBytes[] = {4, 2, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4};
  return kBytes[static_cast<std::size_t>(type)] * components;
}

std::uint64_t valuesIn(const AttributeStream& stream) {
  return (stream.size - bytesOfValue(stream.type, stream.components)) / stream.stride + 1;
}

Status checkAttribute(const Attribute& attribute) {
  if (attribute.type > ComponentType::Sint32)
    return failure(ErrorCode::InvalidFormat, "type is ", attribute.type, ", which is not a ComponentType");
  if (attribute.components < 1 || attribute.components > 4)
    return failure(ErrorCode::InvalidFormat, "components is ", attribute.components, ", but must be 1 to 4");
  if (attribute.stride > limits::attributeStride) {
    return failure(ErrorCode::LimitExceeded, "stride is ", attribute.stride, ", above the limit of ",
                   limits::attributeStride, " bytes");
  }
  if (attribute.memory.data() == nullptr) return failure(ErrorCode::OutOfRange, "memory is null");
  const std::size_t bytes = bytesOfValue(attribute.type, attribute.components);
  if (attribute.offset > attribute.memory.size() || attribute.memory.size() - attribute.offset < bytes) {
    return failure(ErrorCode::OutOfRange, "memory has ", attribute.memory.size(), " bytes, too few for a value of ",
                   bytes, " at offset ", attribute.offset);
  }
  return {};
}

Status checkSampler(const Sampler& sampler) {
  FieldCheck check;
  check.enumerator(sampler.magFilter, Filter::Linear, "magFilter");
  check.enumerator(sampler.minFilter, Filter::Linear, "minFilter");
  check.enumerator(sampler.mipFilter, MipFilter::Linear, "mipFilter");
  check.enumerator(sampler.wrapU, Wrap::ClampToBorder, "wrapU");
  check.enumerator(sampler.wrapV, Wrap::ClampToBorder, "wrapV");
  check.enumerator(sampler.wrapW, Wrap::ClampToBorder, "wrapW");
  check.enumerator(sampler.compare, CompareOp::Always, "compare");
  check.require(std::isfinite(sampler.lodBias), ErrorCode::InvalidValue, "lodBias is not finite");
  check.require(sampler.minLod <= sampler.maxLod, ErrorCode::InvalidValue, "minLod is ", sampler.minLod,
                ", which is not at most maxLod, ", sampler.maxLod);
  check.require(sampler.maxAnisotropy >= 1, ErrorCode::InvalidValue, "maxAnisotropy is 0, but must be at least 1");
  check.require(sampler.maxAnisotropy <= limits::anisotropy, ErrorCode::LimitExceeded, "maxAnisotropy is ",
                sampler.maxAnisotropy, ", above the limit of ", limits::anisotropy);
  return check.take();
}

void sampleEmptySlot(const BoundTexture& /*texture*/, Span<const SampleRequest> requests, Row* rgba) {
  for (std::size_t row = 0; row < 4 * requests.size(); ++row)
    std::fill_n(rgba[row].lane, kLanes, row % 4 == 3 ? 1.0F : 0.0F);
}

/// The type's name within the compiler's signature of signatureOf, which is "... Uniforms = name]".
std::string_view nameOf(const UniformType& type) {
  std::string_view name = type.signature();
  if (const std::size_t start = name.find("= "); start != std::string_view::npos)
    name = name.substr(start + 2, name.size() - start - 3);
  return name;
}

}  // namespace

const BoundTexture kEmptySlot{sampleEmptySlot, nullptr, nullptr, {0, 0, 0}, 0};

Status bindAttributes(Span<const Attribute> attributes, Arena& arena, const AttributeSet*& result) {
  if (attributes.size() > limits::attributes) {
    return failure(ErrorCode::LimitExceeded, "there are ", attributes.size(), " attributes, above the limit of ",
                   limits::attributes);
  }
  auto* const streams = arena.array<AttributeStream>(attributes.size());
  std::size_t count = 0;
  std::uint64_t vertexLimit = kNoAttributes.vertexLimit;
  for (std::size_t location = 0; location < attributes.size(); ++location) {
    const Attribute& attribute = attributes[location];
    if (attribute.memory.empty()) continue;
    if (const Status status = checkAttribute(attribute); !status.ok())
      return within(status, "attributes[", location, "].");
    const AttributeStream& stream = streams[count++] = {
        attribute.memory.data() + attribute.offset,
        attribute.memory.size() - attribute.offset,
        attribute.stride != 0 ? attribute.stride : bytesOfValue(attribute.type, attribute.components),
        attribute.instanceDivisor,
        static_cast<std::uint8_t>(location),
        static_cast<std::uint8_t>(attribute.components),
        attribute.type};
    if (stream.instanceDivisor == 0) vertexLimit = std::min(vertexLimit, valuesIn(stream));
  }
  result = arena.copy(AttributeSet{{streams, count}, vertexLimit});
  return {};
}

Status checkInstances(const AttributeSet& attributes, std::uint32_t firstInstance, std::uint32_t instanceCount) {
  if (std::uint64_t{firstInstance} + instanceCount > std::uint64_t{1} << 32) {
    return failure(ErrorCode::OutOfRange, "firstInstance + instanceCount does not fit 32 bits");
  }
  for (const AttributeStream& stream : attributes.streams) {
    if (stream.instanceDivisor == 0 || instanceCount == 0) continue;
    const std::uint64_t needed = std::uint64_t{firstInstance} + (instanceCount - 1) / stream.instanceDivisor + 1;
    if (needed > valuesIn(stream)) {
      return failure(ErrorCode::OutOfRange, "firstInstance and instanceCount need ", needed, " values of attributes[",
                     stream.location, "], which has ", valuesIn(stream));
    }
  }
  return {};
}

BoundTexture bindTexture(const TextureLayout& layout, const Sampler& sampler, const Kernels& kernels) {
  return {kernels.chooseSampleFunction(layout, sampler),
          &layout,
          &sampler,
          {layout.source.width, layout.source.height, layout.slices},
          layout.levels};
}

Status bindTextures(Span<const TextureBinding> bindings, const Kernels& kernels, Arena& arena, DrawInputs& inputs) {
  if (bindings.size() > limits::textures) {
    return failure(ErrorCode::LimitExceeded, "there are ", bindings.size(), " textures, above the limit of ",
                   limits::textures);
  }
  auto* const bound = arena.array<BoundTexture>(bindings.size() + 1);
  for (std::size_t slot = 0; slot < bindings.size(); ++slot) {
    const TextureData* texture = Access::data(bindings[slot].texture);
    if (texture == nullptr) return failure(ErrorCode::InvalidHandle, "textures[", slot, "].texture is an empty handle");
    if (const Status status = checkSampler(bindings[slot].sampler); !status.ok())
      return within(status, "textures[", slot, "].sampler.");
    bound[slot] = bindTexture(texture->layout, bindings[slot].sampler, kernels);
  }
  bound[bindings.size()] = kEmptySlot;
  inputs.textures = bound;
  inputs.textureCount = static_cast<std::uint32_t>(bindings.size());
  return {};
}

Status checkFeedback(const DrawInputs& inputs, const Framebuffer& framebuffer) {
  for (std::uint32_t slot = 0; slot < inputs.textureCount; ++slot) {
    const TextureLayout& layout = *inputs.textures[slot].layout;
    if (layout.storage != TexelStorage::View) continue;
    for (const Attachment& attachment : framebuffer.attachments) {
      if (!attachment.present() || !overlap(attachment.surface, layout.source)) continue;
      return failure(ErrorCode::InvalidCommand, "textures[", slot,
                     "] views an attachment of this pass; replace it with setTextures first");
    }
  }
  return {};
}

Status checkUniforms(const UniformType* given, const UniformType* needed) {
  if (needed == nullptr || given == needed) return {};
  if (given == nullptr)
    return failure(ErrorCode::InvalidCommand, "no uniforms are set, but the shader needs ", nameOf(*needed));
  if (given->size == needed->size && nameOf(*given) == nameOf(*needed)) return {};
  return failure(ErrorCode::InvalidCommand, "the uniforms are ", nameOf(*given), ", but the shader needs ",
                 nameOf(*needed));
}

}  // namespace tilerast::detail
