#include <tilerast/scene/image_file.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "encoders.hpp"
#include "pixel_rows.hpp"

namespace tilerast::scene {
namespace {

namespace fs = std::filesystem;

// These return 0 or an errno.

int writeAndClose(int descriptor, std::string_view bytes) {
  int error = 0;
  while (!bytes.empty() && error == 0) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) error = errno;
  }
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

/// Writes a file beside it and renames that, so that no reader ever sees a part.
int replaceFile(const fs::path& file, std::string_view bytes, const struct stat* old) {
  fs::path partial;
  int descriptor = -1;
  for (int attempt = 0; descriptor < 0; ++attempt) {
    partial = file.parent_path() / (".tilerast-" + std::to_string(getpid()) + '-' + std::to_string(attempt));
    descriptor = open(partial.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno != EEXIST) return errno;
  }
  if (old != nullptr) fchmod(descriptor, old->st_mode & 0777);
  int error = writeAndClose(descriptor, bytes);
  if (error == 0 && std::rename(partial.c_str(), file.c_str()) != 0) error = errno;
  if (error != 0) unlink(partial.c_str());
  return error;
}

int writeWhole(const fs::path& file, std::string_view bytes) {
  struct stat old {};
  if (stat(file.c_str(), &old) != 0) return replaceFile(file, bytes, nullptr);
  if (!S_ISREG(old.st_mode)) {
    // A pipe or a device must stay what it is.
    const int descriptor = open(file.c_str(), O_WRONLY | O_CLOEXEC);
    return descriptor < 0 ? errno : writeAndClose(descriptor, bytes);
  }
  if (access(file.c_str(), W_OK) != 0) return errno;
  std::error_code error;
  const fs::path target = fs::canonical(file, error);  // So must a link.
  return error ? error.value() : replaceFile(target, bytes, &old);
}

Result<std::string> encode(const fs::path& file, const ConstImageView& image) {
  if (Status status = checkImage(image); !status.ok()) return status;
  std::string extension = file.extension().string();
  for (char& letter : extension)
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  if (extension == ".png") return encodePng(image);
  if (extension == ".jpg" || extension == ".jpeg") return encodeJpeg(image);
  if (extension == ".pfm") return encodePfm(image);
  return Status(ErrorCode::InvalidValue, "its name must end in .png, .jpg, .jpeg or .pfm");
}

}  // namespace

Status saveImage(const fs::path& file, const ConstImageView& image) try {
  const std::string failure = "cannot write " + file.string() + ": ";
  const Result<std::string> bytes = encode(file, image);
  if (!bytes.ok()) return {bytes.status().code(), failure + bytes.status().message()};
  const int error = writeWhole(file, bytes.value());
  return error == 0 ? Status() : Status(ErrorCode::Io, failure + std::generic_category().message(error));
} catch (const std::bad_alloc&) {
  return {ErrorCode::OutOfMemory, "out of memory"};
}

}  // namespace tilerast::scene
