// Builds the sentences of errors.
#pragma once

#include <cstdio>
#include <string>
#include <type_traits>

#include <tilerast/status.hpp>

namespace tilerast::detail {

template <class Piece>
void appendPiece(std::string& text, const Piece& piece) {
  if constexpr (std::is_enum_v<Piece>) {
    text += std::to_string(static_cast<int>(piece));
  } else if constexpr (std::is_floating_point_v<Piece>) {
    char digits[32];
    std::snprintf(digits, sizeof digits, "%g", static_cast<double>(piece));
    text += digits;
  } else if constexpr (std::is_integral_v<Piece>) {
    text += std::to_string(piece);
  } else {
    text += piece;
  }
}

template <class... Pieces>
__attribute__((cold, noinline)) Status failure(ErrorCode code, const Pieces&... pieces) {
  std::string text;
  (appendPiece(text, pieces), ...);
  return {code, std::move(text)};
}

/// The message is short enough to need no allocation.
inline Status outOfMemory() { return {ErrorCode::OutOfMemory, "out of memory"}; }

/// The same failure, with the pieces put before its message.
template <class... Pieces>
Status within(const Status& inner, const Pieces&... pieces) {
  return failure(inner.code(), pieces..., inner.message());
}

/// Checks fields one after another and keeps the first failure.
class FieldCheck {
 public:
  template <class Enum, class... Name>
  void enumerator(Enum value, Enum last, const Name&... name) {
    require(value <= last, ErrorCode::InvalidValue, name..., " is ", value, ", which is not one of its enumerators");
  }
  template <class... Pieces>
  void require(bool holds, ErrorCode code, const Pieces&... pieces) {
    if (!holds && status_.ok()) status_ = failure(code, pieces...);
  }
  [[nodiscard]] bool ok() const { return status_.ok(); }
  Status take() { return std::move(status_); }

 private:
  Status status_;
};

}  // namespace tilerast::detail
