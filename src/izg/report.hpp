// The course's functions return nothing, so what they skip goes to stderr.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <type_traits>

#include <tilerast/status.hpp>

namespace tilerast::izg::detail {

template <class Piece>
std::string textOf(const Piece& piece) {
  if constexpr (std::is_enum_v<Piece>) {
    return std::to_string(static_cast<int>(piece));
  } else if constexpr (std::is_integral_v<Piece>) {
    return std::to_string(piece);
  } else {
    return piece;
  }
}

template <class... Pieces>
__attribute__((cold, noinline)) Status refusal(ErrorCode code, const Pieces&... pieces) {
  return {code, (textOf(pieces) + ...)};
}

/// Whether `table[id]` exists.
inline Status checkId(const void* table, std::uint64_t size, std::uint64_t id, const char* name) {
  if (table == nullptr) return refusal(ErrorCode::InvalidHandle, "the table of ", name, " is null");
  if (id >= size) return refusal(ErrorCode::OutOfRange, name, "[", id, "] does not exist: there are ", size);
  return {};
}

/// Prints the first few failures of one call, so that a broken frame does not flood the terminal.
class Reporter {
 public:
  template <class... Subject>
  void skippedIfFailed(const Status& status, const Subject&... subject) {
    if (status.ok() || count_ > kMostLines) return;
    if (count_++ == kMostLines) {
      std::fputs("izg: more was skipped, which is not listed\n", stderr);
    } else {
      std::fprintf(stderr, "izg: skipped %s: %s\n", (textOf(subject) + ...).c_str(), status.message().c_str());
    }
  }

 private:
  static constexpr std::uint32_t kMostLines = 20;
  std::uint32_t count_ = 0;
};

}  // namespace tilerast::izg::detail
