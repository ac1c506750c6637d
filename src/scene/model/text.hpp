// Text as editors save it, and text that is safe to print.
#pragma once

#include <string>
#include <string_view>

namespace tilerast::scene::loader {

/// Converts UTF-8, UTF-16 or UTF-32 to UTF-8 without a byte-order mark. Without a mark, the zero bytes of a first ASCII
/// character tell the encodings apart. Bytes that are not UTF-8 are read as Windows-1252.
std::string decodeText(std::string_view bytes);

/// Valid UTF-8, with '?' for each control character and each mark that changes the writing direction.
std::string printable(std::string_view text);

/// A printable, shortened copy in quotes, for a message.
std::string quote(std::string_view text);

std::string lowerCase(std::string_view ascii);

/// A key that is equal for file names that differ only in letter case or in how their accents are stored.
std::u32string looseNameKey(std::string_view name);

}  // namespace tilerast::scene::loader
