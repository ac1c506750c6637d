// The public load functions: they choose a reader, and turn what it throws into a Status.
#include <new>

#include <tilerast/scene/load.hpp>

#include "gltf/gltf_reader.hpp"
#include "load_context.hpp"
#include "obj/obj_reader.hpp"
#include "text.hpp"

namespace tilerast::scene {
namespace loader {
namespace {

bool startsLikeJson(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  return first != std::string_view::npos && text[first] == '{';
}

Model readAnyFormat(Bytes bytes, bool mayBeObj, LoadContext& context) {
  if (asText(bytes).starts_with("glTF")) return readGlb(bytes, context);
  const std::string text = decodeText(asText(bytes));
  if (text.empty()) malformed("the file is empty");
  if (startsLikeJson(text)) return readGltf(text, context);
  if (text.starts_with("version https://git-lfs")) {
    malformed("the file is a Git LFS pointer; fetch the model with `git lfs pull`");
  }
  if (!mayBeObj) fail(ErrorCode::Unsupported, "the file is neither glTF nor GLB, and its name does not end in .obj");
  return readObj(text, context);
}

Model readModel(Bytes bytes, bool mayBeObj, const LoadOptions& options, AssetFolder& files) {
  if (!options.assetRoot.empty()) files.allow(options.assetRoot);
  LoadContext context{options, files};
  Model model = readAnyFormat(bytes, mayBeObj, context);
  model.warnings = context.warnings.take();
  return model;
}

/// `load` sets its argument to what should come before the message of any later failure.
template <class Load>
Result<Model> catchFailures(Load load) {
  std::string prefix;
  try {
    return load(prefix);
  } catch (const LoadError& error) {
    return Status(error.code(), printable(prefix + error.what()));
  } catch (const std::bad_alloc&) {
    return Status(ErrorCode::OutOfMemory, printable(prefix + "there is not enough memory for the model"));
  } catch (const std::exception& error) {
    return Status(ErrorCode::InvalidFile, printable(prefix + error.what()));
  }
}

}  // namespace
}  // namespace loader

Result<Model> loadModel(const std::filesystem::path& file, const LoadOptions& options) {
  return loader::catchFailures([&](std::string& prefix) {
    loader::AssetFolder files(options.limits.fileBytes);
    const loader::Bytes bytes = files.readFile(file);
    prefix = file.string() + ": ";
    files.allow(file.has_parent_path() ? file.parent_path() : ".");
    return loader::readModel(bytes, loader::lowerCase(file.extension().string()) == ".obj", options, files);
  });
}

Result<Model> loadModelFromMemory(Span<const std::byte> bytes, const LoadOptions& options) {
  return loader::catchFailures([&](std::string&) {
    loader::AssetFolder files(options.limits.fileBytes);
    files.countBytes(bytes.size());
    return loader::readModel(bytes, true, options, files);
  });
}

}  // namespace tilerast::scene
