#include "image_files.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <stdexcept>
#include <string>

#include <stb_image_write.h>

namespace tilerast::cli {

void writePng(const std::filesystem::path& file, const ConstImageView& image) {
  std::string rgb;
  for (std::size_t pixel = 0; pixel < std::size_t{image.width} * image.height; ++pixel) {
    rgb.append(reinterpret_cast<const char*>(image.memory.data()) + 4 * pixel, 3);
  }
  const std::filesystem::path partial = file.string() + ".part" + std::to_string(getpid());
  std::ofstream stream(partial, std::ios::binary);
  const auto append = [](void* context, void* bytes, int size) {
    static_cast<std::ofstream*>(context)->write(static_cast<const char*>(bytes), size);
  };
  const bool encoded = stream && stbi_write_png_to_func(append, &stream, static_cast<int>(image.width),
                                                        static_cast<int>(image.height), 3, rgb.data(), 0) != 0;
  stream.close();
  if (encoded && stream && std::rename(partial.c_str(), file.c_str()) == 0) return;
  const std::string cause = std::strerror(errno);
  std::remove(partial.c_str());
  throw std::runtime_error("cannot write " + file.string() + ": " + cause);
}

}  // namespace tilerast::cli
