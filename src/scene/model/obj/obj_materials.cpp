#include "obj_materials.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <glm/gtc/type_ptr.hpp>

#include "../textures.hpp"
#include "mtl_file.hpp"
#include "texture_maps.hpp"

namespace tilerast::scene::loader {
namespace {

struct Definition {
  tinyobj::material_t material;
  std::string folder;  ///< Of its MTL file, from the model's folder. Empty, or it ends in a slash.
};

/// The first definition of a name wins.
std::map<std::string, Definition> readLibraries(const ObjFile& file, LoadContext& context) {
  std::map<std::string, Definition> definitions;
  std::set<const std::byte*> parsed;  // One file may be named in many spellings.
  for (const std::string& library : file.libraries) {
    const std::string folder = library.substr(0, library.find_last_of("/\\") + 1);
    try {
      const Bytes bytes = context.files.readReference({library});
      if (!parsed.insert(bytes.data()).second) continue;
      const std::string text = decodeText(asText(bytes));
      for (tinyobj::material_t& material : parseMtl(text, context.options.limits.materials)) {
        const std::string name = material.name;
        definitions.try_emplace(name, Definition{std::move(material), folder});
      }
    } catch (const UnavailableFile& error) {
      context.warnings.add("a material library is left out: ", error.what());
    } catch (const LoadError& error) {
      fail(error.code(), "material library ", quote(library), ": ", error.what());
    }
    Budget(context.options.limits.materials, "materials", "materials").charge(definitions.size());
  }
  return definitions;
}

/// Gives each texture file one of Model::images.
class TextureFiles {
 public:
  explicit TextureFiles(Model& model) : model_(model) {}

  std::optional<TextureRef> use(const std::string& folder, const std::string& name,
                                const tinyobj::texture_option_t& option) {
    if (name.empty()) return std::nullopt;
    const auto [entry, isNew] = images_.try_emplace(folder + name, static_cast<std::uint32_t>(spellings_.size()));
    if (isNew) {
      model_.images.push_back({printable(name)});
      // The path should start from the MTL file, but some exporters start it from the OBJ file.
      spellings_.push_back({name.starts_with('/') || name.find(':') == 1 ? name : folder + name});
      if (name.find("..") == std::string::npos) spellings_.back().push_back(name);
    }
    TextureRef texture{entry->second};
    if (option.clamp) texture.sampler.wrapU = texture.sampler.wrapV = Wrap::ClampToEdge;
    // The options are for a v that points up.
    const glm::vec2 scale = glm::make_vec2(option.scale);
    const glm::vec2 offset(option.origin_offset[0], 1 - scale.y - option.origin_offset[1]);
    if (std::isfinite(scale.x + scale.y + offset.x + offset.y))
      texture.uvTransform = {{scale.x, 0}, {0, scale.y}, offset};
    return texture;
  }

  [[nodiscard]] const std::vector<std::string>& spellingsOf(std::uint32_t image) const { return spellings_[image]; }

 private:
  Model& model_;
  std::map<std::string, std::uint32_t> images_;
  std::vector<std::vector<std::string>> spellings_;
};

/// The roughness whose highlight is as wide as that of a Blinn-Phong exponent.
float roughnessOfExponent(float exponent) { return std::pow(2 / (std::max(exponent, 0.0F) + 2), 0.25F); }

void convert(const Definition& definition, TextureFiles& files, Material& material) {
  const auto& [from, folder] = definition;
  material.baseColorTexture = files.use(folder, from.diffuse_texname, from.diffuse_texopt);
  material.emissiveTexture = files.use(folder, from.emissive_texname, from.emissive_texopt);
  const bool hasNormalMap = !from.normal_texname.empty();
  const tinyobj::texture_option_t& normalOption = hasNormalMap ? from.normal_texopt : from.bump_texopt;
  material.normalTexture = files.use(folder, hasNormalMap ? from.normal_texname : from.bump_texname, normalOption);
  if (std::isfinite(normalOption.bump_multiplier)) material.normalScale = normalOption.bump_multiplier;

  // Exporters write black beside a texture that replaces the colour.
  const auto factor = [](const float* color, bool textured) {
    return textured && glm::make_vec3(color) == glm::vec3(0.0F) ? glm::vec3(1.0F) : glm::make_vec3(color);
  };
  material.baseColorFactor = {factor(from.diffuse, material.baseColorTexture.has_value()),
                              std::clamp(from.dissolve, 0.0F, 1.0F)};
  material.emissiveFactor = factor(from.emission, material.emissiveTexture.has_value());
  material.metallicFactor = std::clamp(from.metallic, 0.0F, 1.0F);
  material.roughnessFactor = from.roughness >= 0 ? std::min(from.roughness, 1.0F) : roughnessOfExponent(from.shininess);
  if (from.dissolve < 1) material.alphaMode = AlphaMode::Blend;
}

}  // namespace

void readObjMaterials(const ObjFile& file, Model& model, LoadContext& context) {
  Budget(context.options.limits.materials, "materials", "materials").charge(file.materialNames.size());
  const std::map<std::string, Definition> definitions = readLibraries(file, context);
  TextureFiles files(model);
  std::vector<std::optional<TextureRef>> opacityMaps(file.materialNames.size());
  for (const std::string& name : file.materialNames) {
    Material& material = model.materials.emplace_back(Material{printable(name)});
    material.metallicFactor = 0;
    material.doubleSided = true;  // OBJ has no rule for winding, and its viewers draw both sides.
    if (name.empty()) continue;
    const auto found = definitions.find(name);
    if (found == definitions.end()) {
      context.warnings.add("the material ", quote(name), " is not defined; it is drawn white");
      continue;
    }
    convert(found->second, files, material);
    const auto& [from, folder] = found->second;
    if (context.options.textures == TextureSelection::None) continue;
    opacityMaps[model.materials.size() - 1] = files.use(folder, from.alpha_texname, from.alpha_texopt);
  }

  const std::vector<std::uint32_t> selected = selectTextures(model, context.options.textures);
  std::set<std::uint32_t> wanted(selected.begin(), selected.end());
  for (const std::optional<TextureRef>& map : opacityMaps) {
    if (map) wanted.insert(map->image);
  }
  const auto readImage = [&](std::uint32_t image) { return context.files.readReference(files.spellingsOf(image)); };
  ImageDecoder(model, {wanted.begin(), wanted.end()}, readImage, context).decode();
  dropEmptyTextures(model);
  dropHeightMaps(model, context.warnings);
  applyOpacityMaps(model, opacityMaps, context);
}

}  // namespace tilerast::scene::loader
