#include "statements.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "../load_error.hpp"
#include "../text.hpp"

namespace tilerast::scene::loader {
namespace {

constexpr std::string_view noBreakSpace = "\xC2\xA0";

bool isBlank(char symbol) { return static_cast<unsigned char>(symbol) <= ' '; }

std::string_view trim(std::string_view text) {
  while (!text.empty() && isBlank(text.front())) text.remove_prefix(1);
  while (!text.empty() && isBlank(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view takeLine(std::string_view& text) {
  const auto end = std::find_if(text.begin(), text.end(), [](char symbol) { return symbol == '\n' || symbol == '\r'; });
  const std::string_view line(text.begin(), end);
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : text.empty() ? 0 : 1);
  return trim(line);
}

}  // namespace

void forEachStatement(std::string_view text,
                      const std::function<void(std::string_view keyword, std::string_view arguments)>& visit) {
  std::string line;
  for (std::size_t number = 1; !text.empty(); ++number) {
    line = takeLine(text);
    if (line.starts_with('#')) continue;
    for (; line.ends_with('\\'); ++number) {
      line.back() = ' ';
      line += takeLine(text);
    }
    // Text that was copied from a web page has these between its words.
    for (std::size_t at = 0; (at = line.find(noBreakSpace, at)) != std::string::npos;) line.replace(at, 2, "  ");

    std::string_view arguments = trim(line);
    const std::string keyword = lowerCase(takeWord(arguments));
    try {
      if (!keyword.empty()) visit(keyword, arguments);
    } catch (const LoadError& error) {
      fail(error.code(), "line ", number, ": ", error.what());
    }
  }
}

std::string_view takeWord(std::string_view& arguments) {
  if (arguments.starts_with('#')) arguments = {};
  const std::string_view word(arguments.begin(), std::find_if(arguments.begin(), arguments.end(), isBlank));
  arguments = trim(arguments.substr(word.size()));
  return word;
}

bool parseNumber(std::string_view word, float& number) {
  if (word.starts_with('+')) word.remove_prefix(1);
  double wide = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), wide);
  if (error != std::errc() || end != word.data() + word.size()) return false;
  const bool fits = std::abs(wide) <= std::numeric_limits<float>::max();
  number = fits ? static_cast<float>(wide) : std::numeric_limits<float>::quiet_NaN();
  return true;
}

std::size_t readNumbers(std::string_view arguments, std::size_t fewest, Span<float> numbers) {
  std::size_t count = 0;
  for (std::string_view word = takeWord(arguments); !word.empty(); word = takeWord(arguments)) {
    float number = 0;
    if (!parseNumber(word, number)) {
      malformed(
          quote(word), " is not a number",
          word.find(',') != std::string_view::npos ? "; write decimals with a point, and spaces between numbers" : "");
    }
    if (count < numbers.size()) numbers[count++] = number;
  }
  if (count < fewest) malformed("it has ", count, " numbers, but needs ", fewest);
  return count;
}

}  // namespace tilerast::scene::loader
