// tinygltf 2.7 reads a value of the wrong type as its default, drops malformed primitives, opens any path, and refuses
// valid compressed and sparse files. So the JSON is checked first, and tinygltf is given only what it reads well.
#include "document.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include <nlohmann/json.hpp>

#include "outline.hpp"
#include "schema.hpp"

namespace tilerast::scene::loader {
namespace {

using Json = nlohmann::json;

constexpr std::array<std::string_view, 10> supportedExtensions = {"EXT_mesh_gpu_instancing",
                                                                  "EXT_meshopt_compression",
                                                                  "EXT_texture_webp",
                                                                  "KHR_draco_mesh_compression",
                                                                  "KHR_lights_punctual",
                                                                  "KHR_materials_emissive_strength",
                                                                  "KHR_materials_pbrSpecularGlossiness",
                                                                  "KHR_materials_unlit",
                                                                  "KHR_mesh_quantization",
                                                                  "KHR_texture_transform"};

/// nlohmann::json allocates in its destructor, so running out of memory while a document exists can end the program.
/// Asking once for more than parsing will need makes that failure come first, where it is safe.
void probeMemory(std::size_t textBytes, std::uint64_t objects, std::uint64_t values) {
  ::operator delete(::operator new(4 * textBytes + 1024 * objects + 192 * values));
}

/// Measures the text before it is parsed, since the parsed form is many times larger and is walked recursively.
void checkJsonSize(std::string_view text, const LoadLimits& limits) {
  Budget objects(limits.jsonObjects, "JSON objects", "jsonObjects");
  Budget values(limits.jsonValues, "JSON values", "jsonValues");
  Budget levels(limits.jsonDepth, "levels of nested JSON", "jsonDepth");
  std::int64_t belowDeepest = 0;
  bool inString = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char symbol = text[i];
    if (symbol == '"') inString = !inString;
    if (inString) {
      if (symbol == '\\') ++i;
      continue;
    }
    if (symbol == '{') objects.charge(1);
    if (symbol == '{' || symbol == '[' || symbol == ',') values.charge(1);
    if (symbol == '}' || symbol == ']') ++belowDeepest;
    if (symbol == '{' || symbol == '[') {
      if (belowDeepest == 0) {
        levels.charge(1);
      } else {
        --belowDeepest;
      }
    }
  }
  // Below this many, the whole document is built and refused within half a second.
  constexpr std::uint64_t fewObjects = 1 << 15;
  if (objects.used() > fewObjects) checkOutline(text, limits);
  probeMemory(text.size(), objects.used(), values.used());
}

Json parseJson(std::string_view text) {
  // Some writers pad with zero bytes, and some DOS tools end a file with Ctrl-Z.
  text = text.substr(0, text.find_last_not_of(std::string_view("\0\x1A", 2)) + 1);
  try {
    return Json::parse(text);
  } catch (const Json::exception& error) {
    // Leave out the library's error number, and its quotation of the input, which has no bound.
    std::string_view message = error.what();
    message.remove_prefix(message.find(' ') + 1);
    malformed("the JSON is not valid: ", message.substr(0, std::min<std::size_t>(message.find("; last read"), 200)));
  }
}

void removeNullsAndExtras(Json& value) {
  if (value.is_object()) {
    std::erase_if(value.get_ref<Json::object_t&>(),
                  [](const auto& member) { return member.second.is_null() || member.first == "extras"; });
  }
  if (!value.is_structured()) return;
  for (Json& child : value) removeNullsAndExtras(child);
}

void checkVersion(const Json& root) {
  const Json::json_pointer where("/asset/version");
  if (!root.contains(where) || !root[where].is_string())
    malformed("the JSON is not glTF: it has no string asset.version");
  const auto& version = root[where].get_ref<const std::string&>();
  if (version != "2" && !version.starts_with("2.")) {
    fail(ErrorCode::Unsupported, "the file has glTF version ", quote(version), "; only version 2 is supported");
  }
}

std::vector<std::string> unsupportedExtensions(const Json& root, const char* list) {
  std::vector<std::string> names;
  for (const Json& name : root.value(list, Json::array())) {
    if (!name.is_string()) malformed(list, " must hold only strings");
    const auto& text = name.get_ref<const std::string&>();
    if (std::count(supportedExtensions.begin(), supportedExtensions.end(), text) == 0) names.push_back(quote(text));
  }
  return names;
}

void checkExtensions(const Json& root, Warnings& warnings) {
  for (const std::string& name : unsupportedExtensions(root, "extensionsRequired")) {
    fail(ErrorCode::Unsupported, "the file requires the extension ", name, ", which is not supported");
  }
  for (const std::string& name : unsupportedExtensions(root, "extensionsUsed")) {
    warnings.add("the extension ", name, " is not supported and is ignored");
  }
}

std::vector<Resource> takeResources(Json& root, const char* list) {
  std::vector<Resource> resources;
  for (Json& entry : root[list]) {
    Resource& resource = resources.emplace_back();
    if (entry["name"].is_string()) resource.name = entry["name"].get<std::string>();
    if (entry["uri"].is_string()) resource.uri = std::move(entry["uri"].get_ref<std::string&>());
    if (entry["byteLength"].is_number_unsigned()) resource.byteLength = entry["byteLength"].get<std::uint64_t>();
    if (entry["bufferView"].is_number_unsigned()) resource.bufferView = entry["bufferView"].get<int>();
  }
  root.erase(list);
  return resources;
}

/// tinygltf refuses indices that have no buffer view, as Draco's and sparse ones do. So they are put back afterwards.
std::vector<int> takeIndexAccessors(Json& root) {
  std::vector<int> accessors;
  for (Json& mesh : root["meshes"]) {
    for (Json& primitive : mesh["primitives"]) {
      accessors.push_back(primitive.value("indices", -1));
      primitive.erase("indices");
    }
  }
  return accessors;
}

void restoreIndexAccessors(const std::vector<int>& accessors, tinygltf::Model& gltf) {
  std::size_t next = 0;
  for (tinygltf::Mesh& mesh : gltf.meshes) {
    for (tinygltf::Primitive& primitive : mesh.primitives) primitive.indices = accessors.at(next++);
  }
}

void parseWithTinygltf(const std::string& text, tinygltf::Model& gltf) {
  if (text.size() > std::numeric_limits<unsigned>::max())
    fail(ErrorCode::LimitExceeded, "the JSON is larger than 4 GiB");
  std::string errors;
  std::string ignoredWarnings;
  if (tinygltf::TinyGLTF().LoadASCIIFromString(&gltf, &errors, &ignoredWarnings, text.data(),
                                               static_cast<unsigned>(text.size()), "")) {
    return;
  }
  // Harmless complaints may come before the one that stopped it.
  errors.erase(errors.find_last_not_of('\n') + 1);
  malformed("the glTF is not valid: ", errors.substr(errors.rfind('\n') + 1, 200));
}

}  // namespace

Document parseDocument(std::string_view json, LoadContext& context) {
  const LoadLimits& limits = context.options.limits;
  checkJsonSize(json, limits);
  Json root = parseJson(json);
  removeNullsAndExtras(root);
  checkVersion(root);
  checkExtensions(root, context.warnings);
  checkSchema(root);
  Budget(limits.materials, "materials", "materials").charge(root["materials"].size());

  Document document;
  document.buffers = takeResources(root, "buffers");
  document.images = takeResources(root, "images");
  const std::vector<int> indexAccessors = takeIndexAccessors(root);
  const std::string text = std::exchange(root, {}).dump();
  parseWithTinygltf(text, document.gltf);
  restoreIndexAccessors(indexAccessors, document.gltf);
  return document;
}

}  // namespace tilerast::scene::loader
