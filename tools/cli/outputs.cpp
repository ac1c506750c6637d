#include "outputs.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstring>
#include <set>

#include <glm/glm.hpp>

#include <tilerast/scene/image_file.hpp>

#include "orbit.hpp"

namespace tilerast::cli {
namespace {

namespace fs = std::filesystem;

std::string extensionOf(const fs::path& file) {
  std::string extension = file.extension().string();
  for (char& letter : extension) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return extension;
}

void checkOutput(const fs::path& file, const std::set<std::string>& extensions, const std::string& rule) {
  if (file.empty()) return;
  const std::string failure = "cannot write " + file.string() + ": ";
  if (!extensions.contains(extensionOf(file))) throw std::runtime_error(failure + rule);
  std::error_code error;
  if (file.has_parent_path() && !fs::is_directory(file.parent_path(), error))
    throw std::runtime_error(failure + (error ? error.message() : "its folder is not a folder"));
  if (fs::is_directory(file, error)) throw std::runtime_error(failure + "it is a folder");
}

fs::path numbered(const fs::path& file, std::uint32_t frame) {
  if (file.empty()) return file;
  std::string stem = file.stem().string();
  if (stem.find('#') == std::string::npos) stem += "-####";
  const std::size_t end = stem.rfind('#') + 1;
  const std::size_t first = stem.find_last_not_of('#', end - 1) + 1;
  std::string digits = std::to_string(frame);
  if (digits.size() < end - first) digits.insert(0, end - first - digits.size(), '0');
  return file.parent_path() / (stem.replace(first, end - first, digits) + file.extension().string());
}

}  // namespace

void checkOutputs(const Options& options) {
  const OutputFiles& files = options.files;
  if (options.background && options.background->a < 1) {
    checkOutput(files.color, {".png"}, "a transparent picture's name must end in .png");
  } else {
    checkOutput(files.color, {".png", ".jpg", ".jpeg"}, "a picture's name must end in .png, .jpg or .jpeg");
  }
  checkOutput(files.depth, {".pfm", ".png"}, "a depth map's name must end in .pfm or .png");
  checkOutput(files.ids, {".png"}, "an id map's name must end in .png");

  std::set<fs::path> taken;
  const OutputFiles first = options.frames ? numbered(files, options.frames->first) : files;
  for (const fs::path& file : {first.color, first.depth, first.ids}) {
    if (!file.empty() && !taken.insert(fs::absolute(file).lexically_normal()).second)
      throw std::runtime_error("cannot write two images to " + file.string());
  }
}

OutputFiles numbered(const OutputFiles& files, std::uint32_t frame) {
  return {numbered(files.color, frame), numbered(files.depth, frame), numbered(files.ids, frame)};
}

void saveColor(const fs::path& file, ConstImageView rgba, bool withAlpha) {
  rgba.pixelPitch = bytesPerPixel(rgba.format);
  if (!withAlpha) rgba.format.channelCount = 3;
  scene::saveImage(file, rgba).orThrow();
}

void saveDepth(const fs::path& file, const scene::FrameDesc& frame) {
  if (extensionOf(file) == ".pfm") return scene::saveImage(file, frame.depth).orThrow();

  // The range comes from the scene and not from the pixels, so that a region has the values of the whole.
  constexpr std::uint16_t kBackground = 0xFFFF;
  const float radius = glm::distance(frame.bounds.min, frame.bounds.max) / 2;
  const float middle = -(frame.view.worldToEye * glm::vec4(centreOf(frame.bounds), 1)).z;
  const float nearest = std::max(middle - radius, 0.0F);
  std::vector<std::uint16_t> levels(std::size_t{frame.depth.width} * frame.depth.height);
  for (std::size_t i = 0; i < levels.size(); ++i) {
    float depth = 0;
    std::memcpy(&depth, &frame.depth.memory[i * sizeof depth], sizeof depth);
    const float share = std::fmin(std::fmax((depth - nearest) / (middle + radius - nearest), 0.0F), 1.0F);
    levels[i] = std::isinf(depth) ? kBackground : static_cast<std::uint16_t>(std::lround(share * (kBackground - 1)));
  }
  scene::saveImage(file, {asBytes(levels), frame.depth.width, frame.depth.height, {ChannelType::Unorm16, 1}}).orThrow();
}

void saveIds(const fs::path& file, ConstImageView ids) {
  // The three low bytes of each little-endian id.
  ids.pixelPitch = bytesPerPixel(ids.format);
  ids.format = {ChannelType::Unorm8, 3, formats::bgra8.order};
  scene::saveImage(file, ids).orThrow();
}

}  // namespace tilerast::cli
