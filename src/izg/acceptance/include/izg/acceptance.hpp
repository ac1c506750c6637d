// Acceptance tests of the IZG GPU, numbered by the topics of the 2025 assignment.
#pragma once

#include <cstdint>

namespace tilerast::izg {

inline constexpr std::uint32_t kAcceptanceTests = 63;

/// Runs tests `first` to `last`, both included. Prints a line for each to stdout, then `N passed, N failed`.
/// Returns whether all passed. A range that is empty or reaches past the last test fails, with a line on stderr.
bool runAcceptanceTests(std::uint32_t first, std::uint32_t last);

}  // namespace tilerast::izg
