// Makes one source file of many, by pasting each included file in the place of its first #include.
//
//   tilerast_izg_paste OUTLINE OUTPUT DEPFILE HIGHWAY_DIR SEARCH_DIR...
//
// Includes that are not found in the search directories, nor Highway's, stay as they are.
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <map>
#include <optional>
#include <regex>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

namespace fs = std::filesystem;

/// Whatever includes this header, or Highway, is compiled once for each instruction set and so gets no guard.
constexpr const char* kTargetHeader = "simd_target.hpp";

struct Source {
  fs::path path;
  std::string name;  // Relative to its search directory.
};

class Paster {
 public:
  Paster(fs::path highway, std::vector<fs::path> search) : highway_(std::move(highway)), search_(std::move(search)) {}

  std::string pasteOutline(const fs::path& outline) { return expand({outline, ""}).text; }

  [[nodiscard]] std::string makeRule(const std::string& output) const {
    const auto escaped = [](const std::string& path) { return std::regex_replace(path, std::regex(" "), "\\ "); };
    std::string rule = escaped(output) + ":";
    for (const auto& pasted : isPerTarget_) rule += " " + escaped(pasted.first.string());
    return rule + "\n";
  }

 private:
  struct Expansion {
    std::string text;
    bool perTarget = false;
  };

  static bool isHighway(const std::string& name) { return name.starts_with("hwy/"); }

  /// What to paste for an include; empty for nothing. One file of ours replaces Highway's includes of its operations.
  static std::string redirect(const Source& from, const std::string& name) {
    if (!isHighway(from.name) || !name.starts_with("hwy/ops/") || name == "hwy/ops/set_macros-inl.h") return name;
    return from.name == "hwy/highway.h" && name == "hwy/ops/generic_ops-inl.h" ? "highway_operations.inc" : "";
  }

  [[nodiscard]] std::optional<Source> find(const Source& from, const std::string& name) const {
    if (isHighway(name)) return Source{highway_ / name, name};
    for (const fs::path& directory : search_) {
      for (const fs::path& relative : {fs::path(name), fs::path(from.name).parent_path() / name}) {
        if (fs::is_regular_file(directory / relative))
          return Source{fs::canonical(directory / relative), relative.lexically_normal().generic_string()};
      }
    }
    return std::nullopt;
  }

  Expansion expand(const Source& source) {
    static const std::regex kInclude(R"(#include ["<]([^">]+)[">].*)");
    static const std::regex kOwnMacro(R"(#define (TILERAST_\w+).*)");
    std::ifstream file(source.path);
    if (!file) throw std::runtime_error("cannot read " + source.path.string());

    Expansion result{"", source.path.filename() == kTargetHeader || isHighway(source.name)};
    std::smatch match;
    for (std::string line; std::getline(file, line);) {
      if (line == "#pragma once") continue;
      if (line.starts_with("#include") && std::regex_match(line, match, kInclude)) {
        const std::string name = redirect(source, match[1]);
        if (name.empty()) continue;
        if (const std::optional<Source> included = find(source, name)) {
          if (!isPerTarget_.contains(included->path)) result.text += paste(*included);
          result.perTarget = result.perTarget || isPerTarget_[included->path];
          continue;
        }
      }
      // Some macros differ between the instruction sets.
      if (!source.name.empty() && line.starts_with("#define") && std::regex_match(line, match, kOwnMacro))
        result.text += "#undef " + match[1].str() + "\n";
      result.text += line + "\n";
    }
    return result;
  }

  std::string paste(const Source& source) {
    isPerTarget_[source.path] = false;
    const std::string guard = "TILERAST_PASTED_" + std::to_string(isPerTarget_.size());
    const Expansion body = expand(source);
    isPerTarget_[source.path] = body.perTarget;
    std::string text = "// ---- " + source.name + "\n" + body.text;
    if (body.perTarget) return text;
    return "#ifndef " + guard + "\n#define " + guard + "\n" + text + "#endif\n";
  }

  fs::path highway_;
  std::vector<fs::path> search_;
  std::map<fs::path, bool> isPerTarget_;  // Of every file pasted so far.
};

void writeFile(const std::string& path, const std::string& text) {
  if (!(std::ofstream(path, std::ios::binary) << text).flush()) throw std::runtime_error("cannot write " + path);
}

}  // namespace

int main(int count, char** arguments) try {
  if (count < 6) throw std::runtime_error("usage: OUTLINE OUTPUT DEPFILE HIGHWAY_DIR SEARCH_DIR...");
  const std::string output = arguments[2];
  Paster paster(arguments[4], {arguments + 5, arguments + count});
  writeFile(output, paster.pasteOutline(arguments[1]));
  writeFile(arguments[3], paster.makeRule(output));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "tilerast_izg_paste: %s\n", error.what());
  return 1;
}
