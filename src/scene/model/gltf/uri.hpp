// The two kinds of URI that a glTF file may hold: embedded data, and the path of a file.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace tilerast::scene::loader {

bool isDataUri(std::string_view uri);

/// Throws UnavailableFile if the URI is malformed.
std::vector<std::byte> decodeDataUri(std::string_view uri);

/// The paths that a URI may stand for, likeliest first. Throws UnavailableFile for a URI of the network.
std::vector<std::string> pathSpellings(std::string_view uri);

}  // namespace tilerast::scene::loader
