#include "asset_folder.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "text.hpp"
#include "zeroed_bytes.hpp"

namespace tilerast::scene::loader {
namespace fs = std::filesystem;
namespace {

bool hasDriveLetter(const std::string& reference) { return reference.size() > 2 && reference.compare(1, 2, ":/") == 0; }

[[noreturn]] void refuseOutside(const std::string& reference) {
  fail(ErrorCode::Io, "the reference ", quote(reference),
       " leads outside the model's folder; to allow it, name a folder that holds it with --asset-root "
       "(LoadOptions::assetRoot)");
}

[[noreturn]] void unreadable(const fs::path& file, const std::string& reason) {
  throw UnavailableFile(concat("cannot read ", quote(file.string()), ": ", reason));
}

}  // namespace

void AssetFolder::allow(const fs::path& folder) {
  std::error_code error;
  fs::path root = fs::canonical(folder, error);
  if (error || !fs::is_directory(root, error)) fail(ErrorCode::Io, quote(folder.string()), " is not a folder");
  roots_.push_back(std::move(root));
}

Bytes AssetFolder::readFile(const fs::path& file) {
  if (const auto known = contents_.find(file); known != contents_.end()) return known->second;

  std::error_code error;
  const bool regular = fs::is_regular_file(file, error);
  if (error) unreadable(file, error.message());
  // Opening a pipe or a device could block, or never end.
  if (!regular) unreadable(file, "it is not a regular file");
  const std::uintmax_t size = fs::file_size(file, error);
  if (error) unreadable(file, error.message());
  fileBytes_.charge(size);

  const auto close = [](std::FILE* stream) { std::fclose(stream); };
  const std::unique_ptr<std::FILE, decltype(close)> stream(std::fopen(file.c_str(), "rb"), close);
  if (!stream) unreadable(file, std::generic_category().message(errno));
  std::vector<std::byte> content = zeroedBytes(size);
  if (size != 0 && std::fread(content.data(), 1, size, stream.get()) != size) unreadable(file, "it ended early");
  return contents_[file] = std::move(content);
}

Bytes AssetFolder::readReference(const std::vector<std::string>& spellings) {
  const std::string& shown = spellings.front();
  if (roots_.empty()) {
    throw UnavailableFile(concat("a model in memory needs LoadOptions::assetRoot to read ", quote(shown)));
  }
  bool outside = false;
  for (std::string spelling : spellings) {
    constexpr std::size_t longestPath = 4096;
    if (spelling.empty() || spelling.size() > longestPath || spelling.find('\0') != std::string::npos) continue;
    std::replace(spelling.begin(), spelling.end(), '\\', '/');

    fs::path wanted = (roots_.front() / spelling).lexically_normal();
    const bool escapes = rootOf(wanted) == nullptr;
    outside = outside || escapes;
    // An absolute path is usually left over from the author's machine, and the file now lies beside the model.
    if (hasDriveLetter(spelling) || (escapes && spelling.front() == '/')) {
      wanted = (roots_.front() / fs::path(spelling).filename()).lexically_normal();
    }
    const fs::path* root = rootOf(wanted);
    const std::optional<fs::path> found = root != nullptr ? findLoosely(*root, wanted) : std::nullopt;
    if (!found) continue;

    std::error_code error;
    const fs::path resolved = fs::canonical(*found, error);
    if (error) continue;
    if (rootOf(resolved) == nullptr) refuseOutside(shown);
    return readFile(resolved);
  }
  if (outside) refuseOutside(shown);
  throw UnavailableFile(concat("the file ", quote(shown), " was not found"));
}

const fs::path* AssetFolder::rootOf(const fs::path& path) const {
  for (const fs::path& root : roots_) {
    if (std::mismatch(root.begin(), root.end(), path.begin(), path.end()).first == root.end()) return &root;
  }
  return nullptr;
}

// Windows and macOS ignore letter case, and macOS stores accents apart from their letters.
std::optional<fs::path> AssetFolder::findLoosely(const fs::path& root, const fs::path& wanted) {
  fs::path current = root;
  for (const fs::path& name : wanted.lexically_relative(root)) {
    std::error_code error;
    if (fs::exists(current / name, error)) {
      current /= name;
      continue;
    }
    const Listing& listing = listingOf(current);
    const std::u32string key = looseNameKey(name.string());
    if (listing.count(key) != 1) return std::nullopt;
    current /= listing.find(key)->second;
  }
  return current;
}

const AssetFolder::Listing& AssetFolder::listingOf(const fs::path& folder) {
  std::error_code error;
  const auto [entry, isNew] = listings_.try_emplace(fs::canonical(folder, error));
  if (!isNew) return entry->second;
  for (fs::directory_iterator file(folder, error), end; !error && file != end; file.increment(error)) {
    const fs::path name = file->path().filename();
    entry->second.emplace(looseNameKey(name.string()), name);
  }
  return entry->second;
}

}  // namespace tilerast::scene::loader
