// The line syntax that OBJ and MTL share.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include <tilerast/span.hpp>

namespace tilerast::scene::loader {

/// Calls `visit` with the lower-case keyword and the trimmed arguments of each line that is not blank or a comment.
/// Adds the line number to a LoadError that it throws.
void forEachStatement(std::string_view text,
                      const std::function<void(std::string_view keyword, std::string_view arguments)>& visit);

/// Removes the first word and the blanks after it, and returns the word. A '#' at its start ends the line.
std::string_view takeWord(std::string_view& arguments);

bool parseNumber(std::string_view word, float& number);

/// Reads at least `fewest` numbers, and returns how many it stored. Any beyond the span are checked and dropped.
std::size_t readNumbers(std::string_view arguments, std::size_t fewest, Span<float> numbers);

}  // namespace tilerast::scene::loader
