#include "text.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

namespace tilerast::scene::loader {
namespace {

constexpr char32_t replacementCharacter = 0xFFFD;
constexpr char32_t lastCodePoint = 0x10FFFF;

bool isSurrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }
char32_t byteAt(std::string_view text, std::size_t index) { return static_cast<unsigned char>(text[index]); }

char32_t fromWindows1252(char32_t byte) {
  // Bytes 0x80 to 0x9F. The rest agree with Unicode.
  constexpr std::u32string_view specials = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(specials.size() == 32);
  return byte >= 0x80 && byte < 0xA0 ? specials[byte - 0x80] : byte;
}

/// Removes and returns the first character of a text that is not empty.
char32_t takeCharacter(std::string_view& text) {
  const char32_t lead = byteAt(text, 0);
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  bool valid = lead >= 0xC0 && lead < 0xF8 && length <= text.size();
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; valid && i < length; ++i) {
    valid = (byteAt(text, i) & 0xC0) == 0x80;
    code = code << 6 | (byteAt(text, i) & 0x3F);
  }
  constexpr std::array<char32_t, 5> smallestOfLength = {0, 0, 0x80, 0x800, 0x10000};
  valid = valid && code >= smallestOfLength[length] && code <= lastCodePoint && !isSurrogate(code);
  text.remove_prefix(valid ? length : 1);
  return valid ? code : fromWindows1252(lead);
}

void appendUtf8(std::string& text, char32_t code) {
  if (code > lastCodePoint || isSurrogate(code)) code = replacementCharacter;
  const unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> leadBits = {0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leadBits[trailing] | code >> (6 * trailing));
  for (unsigned i = trailing; i-- > 0;) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

std::string decodeWide(std::string_view bytes, std::size_t unitSize, bool bigEndian) {
  const auto unitAt = [&](std::size_t offset) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unitSize; ++i)
      unit = unit << 8 | byteAt(bytes, offset + (bigEndian ? i : unitSize - 1 - i));
    return unit;
  };
  std::string text;
  for (std::size_t offset = 0; offset + unitSize <= bytes.size(); offset += unitSize) {
    char32_t code = unitAt(offset);
    if (code >> 10 == 0xD800 >> 10 && offset + 2 * unitSize <= bytes.size() &&
        unitAt(offset + unitSize) >> 10 == 0xDC00 >> 10) {
      offset += unitSize;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unitAt(offset) & 0x3FF));
    }
    appendUtf8(text, code);
  }
  return text;
}

std::string decodeNarrow(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const auto isAscii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
    const auto run = static_cast<std::size_t>(std::find_if_not(bytes.begin(), bytes.end(), isAscii) - bytes.begin());
    text += bytes.substr(0, run);
    bytes.remove_prefix(run);
    if (!bytes.empty()) appendUtf8(text, takeCharacter(bytes));
  }
  return text;
}

std::string decodeWithMark(std::string_view bytes) {
  if (bytes.size() < 4) return decodeNarrow(bytes);
  if (bytes[0] == 0 && bytes[1] == 0) return decodeWide(bytes, 4, true);
  if (bytes[2] == 0 && bytes[3] == 0) return decodeWide(bytes, 4, false);
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return decodeWide(bytes, 2, true);
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return decodeWide(bytes, 2, false);
  return decodeNarrow(bytes);
}

bool isControl(char32_t code) {
  const bool breaksOrReorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || breaksOrReorders;
}

/// The lower-case letter under an accented or upper-case Latin, Greek or Cyrillic one.
char32_t baseLetter(char32_t code) {
  // U+00C0 to U+017F, with '.' where a character has no base letter.
  constexpr std::string_view latin =
      "aaaaaa.ceeeeiiii.nooooo.ouuuuy..aaaaaa.ceeeeiiii.nooooo.ouuuuy.y"
      "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiii..jjkk.lllllll"
      "lllnnnnnn...oooooo..rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzz.";
  static_assert(latin.size() == 0x180 - 0xC0);
  if (code >= 0xC0 && code < 0x180 && latin[code - 0xC0] != '.') return byteAt(latin, code - 0xC0);
  const bool upper = (code >= 'A' && code <= 'Z') || (code >= U'Α' && code <= U'Ω') || (code >= U'А' && code <= U'Я');
  return upper ? code + 0x20 : code;
}

}  // namespace

std::string decodeText(std::string_view bytes) {
  std::string text = decodeWithMark(bytes);
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  std::size_t start = 0;
  while (text.compare(start, mark.size(), mark) == 0) start += mark.size();
  text.erase(0, start);
  return text;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const char32_t code = takeCharacter(text);
    appendUtf8(result, isControl(code) ? U'?' : code);
  }
  return result;
}

std::string quote(std::string_view text) {
  constexpr std::size_t mostCharacters = 200;
  std::string_view rest = text;
  for (std::size_t i = 0; i < mostCharacters && !rest.empty(); ++i) takeCharacter(rest);
  text.remove_suffix(rest.size());
  return '"' + printable(text) + (rest.empty() ? "\"" : "...\"");
}

std::string lowerCase(std::string_view ascii) {
  std::string result(ascii);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::u32string looseNameKey(std::string_view name) {
  std::u32string key;
  while (!name.empty()) {
    const char32_t code = takeCharacter(name);
    const bool combiningAccent = code >= 0x300 && code < 0x370;
    if (!combiningAccent) key += baseLetter(code);
  }
  return key;
}

}  // namespace tilerast::scene::loader
