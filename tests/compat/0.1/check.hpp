// The checks of this folder's programs.
#pragma once

#include <cmath>
#include <cstdio>
#include <exception>
#include <initializer_list>

inline int failedChecks = 0;

inline void check(bool holds, const char* text, const char* file, int line) {
  if (holds) return;
  std::fprintf(stderr, "%s:%d: %s does not hold\n", file, line, text);
  ++failedChecks;
}
#define CHECK(...) check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

inline bool near(float a, float b, float tolerance = 1e-3F) { return std::abs(a - b) <= tolerance; }

/// Whether the enumerators have the values 0, 1, 2 and so on.
template <class Enum>
bool counts(std::initializer_list<Enum> enumerators) {
  int next = 0;
  for (const Enum value : enumerators) {
    if (static_cast<int>(value) != next++) return false;
  }
  return true;
}

/// Returns the program's exit status.
inline int runAll(std::initializer_list<void (*)()> parts) {
  for (const auto part : parts) {
    try {
      part();
    } catch (const std::exception& error) {
      std::fprintf(stderr, "unexpected exception: %s\n", error.what());
      ++failedChecks;
    }
  }
  return failedChecks == 0 ? 0 : 1;
}
