#include "obj_file.hpp"

#include <array>
#include <charconv>
#include <map>
#include <tuple>
#include <unordered_map>

#include "../geometry.hpp"
#include "polygon.hpp"
#include "statements.hpp"

namespace tilerast::scene::loader {
namespace {

/// The most that one corner becomes in a Primitive: an index, a position, a normal, a tangent, a UV and a colour.
constexpr std::uint64_t cornerBytes = 72;

/// OBJ counts from 1, or backwards from -1.
std::uint32_t resolveIndex(std::string_view word, std::size_t count, const char* kind) {
  std::int64_t index = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), index);
  if (error != std::errc() || end != word.data() + word.size())
    malformed(quote(word), " is not the number of a ", kind);
  const auto size = static_cast<std::int64_t>(count);
  if (index == 0 || index > size || index < -size) {
    malformed("there is no ", kind, " ", index, "; ", count, " come before this line");
  }
  return static_cast<std::uint32_t>(index > 0 ? index - 1 : size + index);
}

using NameIndices = std::map<std::string, std::uint32_t>;

std::uint32_t indexOfName(const std::string& name, NameIndices& indices, std::vector<std::string>& names) {
  const auto [entry, isNew] = indices.try_emplace(name, static_cast<std::uint32_t>(names.size()));
  if (isNew) names.push_back(name);
  return entry->second;
}

class ObjParser {
 public:
  explicit ObjParser(LoadContext& context) : context_(context) {}

  void read(std::string_view keyword, std::string_view arguments) {
    if (keyword == "v") return readPosition(arguments);
    if (keyword == "vt") return readUv(arguments);
    if (keyword == "vn") return readNormal(arguments);
    if (keyword == "f") return readFace(arguments);
    if (keyword == "l") return readLine(arguments);
    if (keyword == "p") return readPoints(arguments);
    if (keyword == "s") return readSmoothingGroup(takeWord(arguments));
    if (keyword == "mtllib") return readLibraries(arguments);
    if (keyword == "o" || keyword == "g" || keyword == "usemtl") {
      (keyword == "usemtl" ? material_ : object_) = arguments;
      part_ = nullptr;
      return;
    }
    context_.warnings.add("the OBJ statement ", quote(keyword), " is not supported and is ignored");
  }

  ObjFile finish() {
    if (file_.positions.empty()) malformed("the file has no OBJ vertices, and is not glTF or GLB");
    if (!file_.colors.empty()) file_.colors.resize(file_.positions.size(), glm::vec3(1.0F));
    if (file_.parts.empty()) {  // A point cloud, as scanners write it.
      std::vector<ObjCorner>& points = cornersOf(Topology::Points, file_.positions.size());
      for (std::uint32_t i = 0; i < file_.positions.size(); ++i) points.push_back({i});
    }
    for (const auto& [key, smooth] : smoothNormals_) file_.normals[smooth.index] = unitOr(smooth.sum, glm::vec3(0.0F));
    return std::move(file_);
  }

 private:
  struct SmoothNormal {
    std::uint32_t index = 0;
    glm::dvec3 sum{0.0};
  };

  void readPosition(std::string_view arguments) {
    std::array<float, 6> numbers{};
    if (readNumbers(arguments, 3, numbers) == numbers.size()) {
      file_.colors.resize(file_.positions.size(), glm::vec3(1.0F));
      file_.colors.emplace_back(numbers[3], numbers[4], numbers[5]);
    }
    context_.geometryBytes.charge(sizeof numbers);
    file_.positions.emplace_back(numbers[0], numbers[1], numbers[2]);
  }

  void readUv(std::string_view arguments) {
    std::array<float, 2> numbers{};
    readNumbers(arguments, 1, numbers);
    context_.geometryBytes.charge(sizeof numbers);
    file_.uvs.emplace_back(numbers[0], 1 - numbers[1]);
  }

  void readNormal(std::string_view arguments) {
    std::array<float, 3> numbers{};
    readNumbers(arguments, 3, numbers);
    context_.geometryBytes.charge(sizeof numbers);
    declaredNormals_.push_back(addNormal({numbers[0], numbers[1], numbers[2]}));
  }

  std::uint32_t addNormal(const glm::vec3& normal) {
    file_.normals.push_back(normal);
    return static_cast<std::uint32_t>(file_.normals.size() - 1);
  }

  /// Each is written as position/uv/normal, and may lack the last two.
  void readCorners(std::string_view arguments, std::size_t fewest) {
    corners_.clear();
    for (std::string_view word = takeWord(arguments); !word.empty(); word = takeWord(arguments)) {
      const auto takeField = [&] {
        const std::string_view field = word.substr(0, word.find('/'));
        word.remove_prefix(std::min(word.size(), field.size() + 1));
        return field;
      };
      ObjCorner corner{resolveIndex(takeField(), file_.positions.size(), "vertex")};
      if (const auto uv = takeField(); !uv.empty())
        corner.uv = resolveIndex(uv, file_.uvs.size(), "texture coordinate");
      if (!word.empty()) corner.normal = declaredNormals_[resolveIndex(word, declaredNormals_.size(), "normal")];
      corners_.push_back(corner);
    }
    if (corners_.size() < fewest) malformed("it has ", corners_.size(), " vertices, but needs ", fewest);
  }

  void readFace(std::string_view arguments) {
    readCorners(arguments, 3);
    Budget(context_.options.limits.polygonCorners, "corners of a face", "polygonCorners").charge(corners_.size());
    outline_.clear();
    for (const ObjCorner& corner : corners_) outline_.emplace_back(file_.positions[corner.position]);
    const glm::dvec3 normal = polygonNormal(outline_);
    addMissingNormals(normal);
    triangulate(outline_, normal, triangles_);
    std::vector<ObjCorner>& list = cornersOf(Topology::Triangles, triangles_.size());
    for (const std::uint32_t corner : triangles_) list.push_back(corners_[corner]);
  }

  /// Faces of one smoothing group share a normal where they share a position. Other faces are flat.
  void addMissingNormals(const glm::dvec3& faceNormal) {
    std::uint32_t flat = ObjCorner::absent;
    for (ObjCorner& corner : corners_) {
      if (corner.normal != ObjCorner::absent) continue;
      if (smoothingGroup_ == 0) {
        if (flat == ObjCorner::absent) flat = addNormal(unitOr(faceNormal, glm::vec3(0.0F)));
        corner.normal = flat;
        continue;
      }
      const auto [entry, isNew] = smoothNormals_.try_emplace(std::uint64_t{smoothingGroup_} << 32 | corner.position);
      if (isNew) entry->second.index = addNormal(glm::vec3(0.0F));
      entry->second.sum += faceNormal;
      corner.normal = entry->second.index;
    }
  }

  void readLine(std::string_view arguments) {
    readCorners(arguments, 2);
    std::vector<ObjCorner>& list = cornersOf(Topology::Lines, 2 * (corners_.size() - 1));
    for (std::size_t i = 1; i < corners_.size(); ++i) list.insert(list.end(), {corners_[i - 1], corners_[i]});
  }

  void readPoints(std::string_view arguments) {
    readCorners(arguments, 1);
    std::vector<ObjCorner>& list = cornersOf(Topology::Points, corners_.size());
    list.insert(list.end(), corners_.begin(), corners_.end());
  }

  void readSmoothingGroup(std::string_view word) {
    smoothingGroup_ = lowerCase(word) == "on" ? 1 : 0;
    std::from_chars(word.data(), word.data() + word.size(), smoothingGroup_);
  }

  /// A space may lie within a name or between two, so only one after ".mtl" separates.
  void readLibraries(std::string_view arguments) {
    const char* start = arguments.data();
    for (std::string_view word = takeWord(arguments); !word.empty(); word = takeWord(arguments)) {
      if (!lowerCase(word).ends_with(".mtl") && !arguments.empty()) continue;
      indexOfName({start, word.data() + word.size()}, libraryIndices_, file_.libraries);
      start = arguments.data();
    }
  }

  /// The list of the current object and material, to which `added` corners are about to be appended.
  std::vector<ObjCorner>& cornersOf(Topology topology, std::size_t added) {
    context_.geometryBytes.charge(added, cornerBytes);
    context_.drawnCorners.charge(added);
    if (part_ != nullptr && part_->topology == topology) return part_->corners;
    const std::uint32_t object = indexOfName(object_, objectIndices_, file_.objectNames);
    const std::uint32_t material = indexOfName(material_, materialIndices_, file_.materialNames);
    const auto [entry, isNew] = partIndices_.try_emplace({object, material, topology}, file_.parts.size());
    if (isNew) {
      instances_.charge(1);
      file_.parts.push_back({object, material, topology});
    }
    part_ = &file_.parts[entry->second];
    return part_->corners;
  }

  LoadContext& context_;
  Budget instances_{context_.options.limits.instances, "instances of primitives", "instances"};
  ObjFile file_;
  std::vector<std::uint32_t> declaredNormals_;  ///< Where each `vn` went, among the generated normals.
  std::unordered_map<std::uint64_t, SmoothNormal> smoothNormals_;
  NameIndices objectIndices_;
  NameIndices materialIndices_;
  NameIndices libraryIndices_;
  std::map<std::tuple<std::uint32_t, std::uint32_t, Topology>, std::size_t> partIndices_;

  std::string object_;
  std::string material_;
  std::uint32_t smoothingGroup_ = 0;
  ObjPart* part_ = nullptr;

  // Of the current statement; members so that their memory is used again.
  std::vector<ObjCorner> corners_;
  std::vector<glm::dvec3> outline_;
  std::vector<std::uint32_t> triangles_;
};

/// Two bytes of a face can make a triangle. Counting is far quicker than parsing, so a text that may be past the limit
/// is counted first.
void checkFaceSizes(std::string_view text, Budget bytes) {
  if (text.size() / 2 * 3 * cornerBytes <= bytes.left()) return;
  forEachStatement(text, [&](std::string_view keyword, std::string_view arguments) {
    std::uint64_t corners = 0;
    while (keyword == "f" && !takeWord(arguments).empty()) ++corners;
    if (corners > 2) bytes.charge(3 * (corners - 2), cornerBytes);
  });
}

}  // namespace

ObjFile parseObj(std::string_view text, LoadContext& context) {
  checkFaceSizes(text, context.geometryBytes);
  ObjParser parser(context);
  forEachStatement(text,
                   [&](std::string_view keyword, std::string_view arguments) { parser.read(keyword, arguments); });
  return parser.finish();
}

}  // namespace tilerast::scene::loader
