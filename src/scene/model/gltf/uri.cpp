#include "uri.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "../asset_folder.hpp"
#include "../text.hpp"

namespace tilerast::scene::loader {
namespace {

bool hasScheme(std::string_view uri, std::string_view scheme) {
  return lowerCase(uri.substr(0, scheme.size())) == scheme;
}

/// A '%' that starts no escape stands for itself.
std::string decodePercents(std::string_view text) {
  std::string decoded;
  decoded.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char* digits = text.data() + i + 1;
    unsigned char byte = 0;
    const bool escape =
        text[i] == '%' && i + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    decoded += escape ? static_cast<char>(byte) : text[i];
    if (escape) i += 2;
  }
  return decoded;
}

constexpr std::uint8_t skipped = 64;
constexpr std::uint8_t invalid = 65;

/// Both the standard alphabet and the one for URLs.
constexpr std::array<std::uint8_t, 256> base64Digits = [] {
  std::array<std::uint8_t, 256> digits{};
  digits.fill(invalid);
  for (std::uint8_t i = 0; i < 26; ++i) {
    digits['A' + i] = i;
    digits['a' + i] = static_cast<std::uint8_t>(26 + i);
    if (i < 10) digits['0' + i] = static_cast<std::uint8_t>(52 + i);
  }
  digits['+'] = digits['-'] = 62;
  digits['/'] = digits['_'] = 63;
  digits['='] = digits[' '] = digits['\r'] = digits['\n'] = skipped;
  return digits;
}();

std::vector<std::byte> decodeBase64(std::string_view text) {
  std::vector<std::byte> bytes;
  bytes.reserve(text.size() / 4 * 3 + 2);
  std::uint32_t pending = 0;
  unsigned pendingBits = 0;
  for (const char symbol : text) {
    const std::uint8_t digit = base64Digits[static_cast<unsigned char>(symbol)];
    if (digit == skipped) continue;
    if (digit == invalid)
      throw UnavailableFile(concat("its data URI holds ", quote({&symbol, 1}), ", which is not base64"));
    pending = pending << 6 | digit;
    pendingBits += 6;
    if (pendingBits < 8) continue;
    pendingBits -= 8;
    bytes.push_back(static_cast<std::byte>(pending >> pendingBits & 0xFF));
  }
  return bytes;
}

}  // namespace

bool isDataUri(std::string_view uri) { return hasScheme(uri, "data:"); }

std::vector<std::byte> decodeDataUri(std::string_view uri) {
  const std::size_t comma = uri.find(',');
  if (comma == std::string_view::npos) throw UnavailableFile("its data URI has no comma");
  const std::string payload = decodePercents(uri.substr(comma + 1));
  if (lowerCase(uri.substr(0, comma)).ends_with(";base64")) return decodeBase64(payload);
  const Bytes bytes = asBytes(payload);
  return {bytes.begin(), bytes.end()};
}

std::vector<std::string> pathSpellings(std::string_view uri) {
  if (constexpr std::string_view file = "file://"; hasScheme(uri, file)) {
    uri.remove_prefix(file.size());
    if (uri.size() > 2 && uri[2] == ':') uri.remove_prefix(1);  // The slash before a drive letter.
  } else if (uri.find("://") != std::string_view::npos) {
    throw UnavailableFile(concat(quote(uri), " is not a local file, and nothing is downloaded"));
  }
  // Some exporters write file names without escaping them, and some escape a space as '+'.
  std::string withSpaces(uri);
  std::replace(withSpaces.begin(), withSpaces.end(), '+', ' ');
  return {decodePercents(uri), std::string(uri), decodePercents(withSpaces)};
}

}  // namespace tilerast::scene::loader
