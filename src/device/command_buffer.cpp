#include <cstring>

#include "device/access.hpp"
#include "device/command_list.hpp"

namespace tilerast {
namespace {

using detail::CommandList;
namespace command = detail::command;

/// Appends what `make(list)` returns. A failed allocation is kept for submit to report.
template <class Make>
void record(const std::shared_ptr<CommandList>& list, const Make& make) noexcept {
  if (list == nullptr) return;
  try {
    list->commands.emplace_back(make(*list));
  } catch (const std::bad_alloc&) {
    list->outOfMemory = true;
  }
}

template <class Command>
void append(const std::shared_ptr<CommandList>& list, const Command& command) noexcept {
  record(list, [&](CommandList&) { return command; });
}

}  // namespace

std::shared_ptr<CommandList> CommandBuffer::makeList() noexcept {
  try {
    return std::make_shared<CommandList>();
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void CommandBuffer::reset() {
  if (list_ == nullptr) {
    list_ = makeList();
    return;
  }
  list_->commands.clear();
  list_->arena.reset();
  list_->pipelines.clear();
  list_->textures.clear();
  list_->callbacks.clear();
  list_->children.clear();
  list_->outOfMemory = false;
}

void CommandBuffer::beginPass(const PassDesc& pass) {
  record(list_, [&](CommandList& list) { return command::BeginPass{list.arena.copy(pass)}; });
}

void CommandBuffer::endPass() { append(list_, command::EndPass{}); }

void CommandBuffer::setPipeline(const Pipeline& pipeline) {
  record(list_, [&](CommandList& list) {
    const detail::PipelineData* data = detail::Access::data(pipeline);
    if (list.pipelines.empty() || detail::Access::data(list.pipelines.back()) != data)
      list.pipelines.push_back(pipeline);
    return command::SetPipeline{data};
  });
}

void CommandBuffer::setViewport(const Viewport& viewport) { append(list_, command::SetViewport{viewport}); }

void CommandBuffer::setScissor(const Rect& scissor) { append(list_, command::SetScissor{scissor}); }

void CommandBuffer::recordUniforms(const std::byte* uniforms, const detail::UniformType& type, bool copy) {
  record(list_, [&](CommandList& list) {
    if (!copy) return command::SetUniforms{uniforms, &type};
    std::byte* const kept = list.arena.allocate(type.size, type.alignment);
    std::memcpy(kept, uniforms, type.size);
    return command::SetUniforms{kept, &type};
  });
}

void CommandBuffer::setAttributes(Span<const Attribute> attributes) {
  record(list_, [&](CommandList& list) {
    auto* const kept = list.arena.array<Attribute>(attributes.size());
    std::uninitialized_copy(attributes.begin(), attributes.end(), kept);
    return command::SetAttributes{{kept, attributes.size()}};
  });
}

void CommandBuffer::setIndices(Span<const std::byte> indices, IndexType type) {
  append(list_, command::SetIndices{indices, type});
}

void CommandBuffer::setTextures(Span<const TextureBinding> textures) {
  record(list_, [&](CommandList& list) {
    list.textures.insert(list.textures.end(), textures.begin(), textures.end());
    return command::SetTextures{list.textures.size() - textures.size(), textures.size()};
  });
}

void CommandBuffer::setDrawId(std::uint32_t id) { append(list_, command::SetDrawId{id}); }

void CommandBuffer::draw(const Draw& draw) { append(list_, command::DrawVertices{draw}); }

void CommandBuffer::drawIndexed(const DrawIndexed& draw) { append(list_, command::DrawIndices{draw}); }

void CommandBuffer::clear(const Clear& clear) {
  record(list_, [&](CommandList& list) { return command::ClearInPass{list.arena.copy(clear)}; });
}

void CommandBuffer::beginQuery(std::uint64_t* samplesPassed) { append(list_, command::BeginQuery{samplesPassed}); }

void CommandBuffer::endQuery() { append(list_, command::EndQuery{}); }

void CommandBuffer::copy(const ConstImageView& source, const Rect& from, const ImageView& destination,
                         glm::ivec2 position) {
  const detail::Transfer transfer{
      source, from, destination, {position.x, position.y, from.width, from.height}, Filter::Nearest};
  record(list_, [&](CommandList& list) { return command::Copy{list.arena.copy(transfer)}; });
}

void CommandBuffer::blit(const ConstImageView& source, const Rect& from, const ImageView& destination, const Rect& to,
                         Filter filter) {
  const detail::Transfer transfer{source, from, destination, to, filter};
  record(list_, [&](CommandList& list) { return command::Blit{list.arena.copy(transfer)}; });
}

void CommandBuffer::callback(std::function<void()> function) {
  record(list_, [&](CommandList& list) {
    list.callbacks.push_back(std::move(function));
    return command::Callback{list.callbacks.size() - 1};
  });
}

void CommandBuffer::execute(const CommandBuffer& other) {
  record(list_, [&](CommandList& list) {
    list.children.emplace_back(other.list_);
    return command::Execute{list.children.size() - 1};
  });
}

}  // namespace tilerast
