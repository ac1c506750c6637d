#include "textures.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <set>
#include <system_error>
#include <thread>

#include <tilerast/limits.hpp>

namespace tilerast::scene::loader {
namespace {

std::string describe(const Model& model, std::uint32_t image) {
  const std::string& name = model.images[image].name;
  return name.empty() ? concat("image ", image) : concat("image ", quote(name));
}

void warnUnusable(const Model& model, std::uint32_t image, const LoadError& error, LoadContext& context) {
  context.warnings.add(describe(model, image), " is left out: ", error.what());
}

}  // namespace

ImageDecoder::ImageDecoder(Model& model, const std::vector<std::uint32_t>& wanted, const ImageSource& source,
                           LoadContext& context)
    : model_(model), context_(context) {
  for (const std::uint32_t image : wanted) {
    Job job{image};
    try {
      job.file = source(image);
    } catch (const UnavailableFile& error) {
      warnUnusable(model, image, error, context);
      continue;
    }
    try {
      job.header = readImageHeader(job.file);
    } catch (const LoadError& error) {
      warnUnusable(model, image, error, context);
      continue;
    }
    const auto [width, height, type] = job.header;
    if (std::max(width, height) > limits::imageSize) {
      fail(ErrorCode::LimitExceeded, describe(model, image), " has ", width, " x ", height,
           " pixels, past the limit of ", limits::imageSize, " on a side (limits::imageSize)");
    }
    context.imageBytes.charge(std::uint64_t{width} * height, bytesPerPixel({type, 4}));
    jobs_.push_back(job);
  }
}

void ImageDecoder::runJobs(std::size_t threadCount) {
  // The longest go first, so that the threads finish together.
  std::vector<Job*> queue;
  queue.reserve(jobs_.size());
  for (Job& job : jobs_) queue.push_back(&job);
  std::sort(queue.begin(), queue.end(), [](auto* a, auto* b) { return a->file.size() > b->file.size(); });

  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = next++; index < queue.size(); index = next++) {
      Job& job = *queue[index];
      try {
        decodeImage(job.file, job.header, model_.images[job.image]);
      } catch (...) {
        job.failure = std::current_exception();
        model_.images[job.image] = Image{std::move(model_.images[job.image].name)};
      }
    }
  };
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() + 1 < std::min(threadCount, jobs_.size())) helpers.emplace_back(work);
  } catch (const std::system_error&) {
    // The threads that did start do all the work.
  }
  work();
}

void ImageDecoder::decode() {
  const std::uint32_t threads = context_.options.threads;
  runJobs(std::min(threads != 0 ? threads : std::thread::hardware_concurrency(), limits::threads));
  for (const Job& job : jobs_) {
    try {
      if (job.failure) std::rethrow_exception(job.failure);
    } catch (const LoadError& error) {
      warnUnusable(model_, job.image, error, context_);
    }
  }
}

std::vector<std::uint32_t> selectTextures(Model& model, TextureSelection selection) {
  std::set<std::uint32_t> used;
  for (Material& material : model.materials) {
    forEachTextureSlot(material, [&](std::optional<TextureRef>& slot) {
      const bool isBaseColor = &slot == &material.baseColorTexture;
      if (selection == TextureSelection::None || (selection == TextureSelection::BaseColor && !isBaseColor))
        slot.reset();
      if (slot) used.insert(slot->image);
    });
  }
  return {used.begin(), used.end()};
}

void dropEmptyTextures(Model& model) {
  for (Material& material : model.materials) {
    forEachTextureSlot(material, [&](std::optional<TextureRef>& slot) {
      if (slot && model.images[slot->image].pixels.empty()) slot.reset();
    });
  }
}

}  // namespace tilerast::scene::loader
