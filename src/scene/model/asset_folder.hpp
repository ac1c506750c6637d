// The only place that opens files. It keeps a model's references inside the folders they may use.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "budget.hpp"
#include "load_error.hpp"

namespace tilerast::scene::loader {

/// A file that is missing or unreadable. Unlike other errors, a model survives this one in a texture.
class UnavailableFile : public LoadError {
 public:
  explicit UnavailableFile(const std::string& message) : LoadError(ErrorCode::Io, message) {}
};

/// The bytes that it returns stay valid as long as it lives. Each file is read once.
class AssetFolder {
 public:
  explicit AssetFolder(std::uint64_t byteLimit) : fileBytes_(byteLimit, "bytes of files", "fileBytes") {}

  /// Lets references reach into a folder. They start from the first one allowed.
  void allow(const std::filesystem::path& folder);

  /// Reads a file that the caller chose, wherever it is.
  Bytes readFile(const std::filesystem::path& file);

  /// Reads a file that a model names, trying each spelling of the reference in turn.
  Bytes readReference(const std::vector<std::string>& spellings);

  /// Counts bytes that came from the caller's memory against the limit.
  void countBytes(std::size_t size) { fileBytes_.charge(size); }

 private:
  using Path = std::filesystem::path;
  using Listing = std::multimap<std::u32string, Path>;

  [[nodiscard]] const Path* rootOf(const Path& path) const;
  std::optional<Path> findLoosely(const Path& root, const Path& wanted);
  const Listing& listingOf(const Path& folder);

  Budget fileBytes_;
  std::vector<Path> roots_;
  std::map<Path, std::vector<std::byte>> contents_;
  std::map<Path, Listing> listings_;
};

}  // namespace tilerast::scene::loader
