// tinyobjloader reads a malformed or omitted number as 0, and knows each keyword in one letter case only. So it is
// given the statements checked and in their full form.
#include "mtl_file.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <locale>
#include <sstream>

#include "../budget.hpp"
#include "../text.hpp"
#include "statements.hpp"

namespace tilerast::scene::loader {
namespace {

constexpr std::array<std::string_view, 7> numberKeywords = {"Kd", "Ke", "Ns", "d", "Tr", "Pr", "Pm"};
constexpr std::array<std::string_view, 6> textureKeywords = {"map_Kd", "map_Ke", "map_d", "map_bump", "bump", "norm"};

/// One number for a colour means a grey.
void writeNumbers(std::string_view arguments, std::ostream& out) {
  if (arguments.starts_with("-halo")) takeWord(arguments);
  std::array<float, 3> numbers{};
  if (readNumbers(arguments, 1, numbers) < numbers.size()) numbers.fill(numbers[0]);
  for (const float number : numbers) {
    if (!std::isfinite(number)) malformed(quote(arguments), " is not finite");
    out << ' ' << number;
  }
}

/// The options -o, -s and -t may have one to three numbers.
void writeTexture(std::string_view arguments, std::ostream& out) {
  while (!arguments.empty()) {
    std::string_view rest = arguments;
    const std::string_view option = takeWord(rest);
    if (!option.starts_with('-')) break;
    arguments = rest;
    out << ' ' << option;
    const bool isVector = option == "-o" || option == "-s" || option == "-t";
    if (!isVector) out << ' ' << takeWord(arguments);
    if (option == "-mm") out << ' ' << takeWord(arguments);
    for (int i = 0; isVector && i < 3; ++i) {
      float number = option == "-s" ? 1 : 0;
      if (rest = arguments; parseNumber(takeWord(rest), number)) arguments = rest;
      out << ' ' << number;
    }
  }
  const bool inQuotes = arguments.size() > 2 && arguments.starts_with('"') && arguments.ends_with('"');
  out << ' ' << (inQuotes ? arguments.substr(1, arguments.size() - 2) : arguments);
}

std::string_view findKeyword(Span<const std::string_view> keywords, std::string_view lower) {
  const auto* found =
      std::find_if(keywords.begin(), keywords.end(), [&](auto known) { return lowerCase(known) == lower; });
  return found != keywords.end() ? *found : std::string_view();
}

}  // namespace

std::vector<tinyobj::material_t> parseMtl(std::string_view text, std::size_t mostMaterials) {
  Budget count(mostMaterials, "materials", "materials");
  std::stringstream statements;
  statements.imbue(std::locale::classic());
  statements.precision(9);
  forEachStatement(text, [&](std::string_view keyword, std::string_view arguments) {
    if (keyword == "newmtl") {
      count.charge(1);
      statements << "newmtl " << arguments << "\nKd 1 1 1\nPr -1";
    } else if (const std::string_view numbers = findKeyword(numberKeywords, keyword); !numbers.empty()) {
      if (arguments.starts_with("spectral") || arguments.starts_with("xyz")) return;
      writeNumbers(arguments, statements << numbers);
    } else if (const std::string_view texture = findKeyword(textureKeywords, keyword); !texture.empty()) {
      writeTexture(arguments, statements << texture);
    }
    statements << '\n';
  });

  std::map<std::string, int> indices;
  std::vector<tinyobj::material_t> materials;
  tinyobj::LoadMtl(&indices, &materials, &statements, nullptr, nullptr);
  return materials;
}

}  // namespace tilerast::scene::loader
