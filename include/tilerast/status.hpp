// Errors as values. No function of the library throws, unless its comment says so.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

namespace tilerast {

/// The kind of a failure. Later releases may add codes at the end.
enum class ErrorCode : std::uint8_t {
  Ok,
  InvalidHandle,   ///< An empty pipeline, texture, shader or device, or a destroyed command buffer.
  InvalidValue,    ///< An enumerator or number that the field does not accept.
  InvalidFormat,   ///< A pixel or vertex format that does not fit its use.
  InvalidSize,     ///< A size that is zero or disagrees with another.
  OutOfRange,      ///< A range that reaches past the memory given for it.
  InvalidCommand,  ///< A command in the wrong place, or one that lacks state it needs.
  Cycle,           ///< Something contains itself.
  LimitExceeded,   ///< A stated limit was passed.
  Unsupported,     ///< This CPU or build cannot do it.
  OutOfMemory,     ///< An allocation failed.
  CallbackFailed,  ///< A callback or shader threw.
  Io,              ///< A file could not be read or written.
  InvalidFile,     ///< A file's content is malformed.
};

/// Success, or a code and one sentence that names the cause. The wording may change between releases.
class [[nodiscard]] Status {
 public:
  /// Success.
  Status() = default;
  Status(ErrorCode code, std::string message) : code_(code), message_(std::move(message)) {}

  [[nodiscard]] bool ok() const { return code_ == ErrorCode::Ok; }
  [[nodiscard]] ErrorCode code() const { return code_; }
  /// Empty on success.
  [[nodiscard]] const std::string& message() const { return message_; }
  /// Throws Error unless ok(), for callers who prefer exceptions.
  void orThrow() const {
    if (!ok()) raise();
  }

 private:
  template <class T>
  friend class Result;
  [[noreturn]] void raise() const;  // Not inline, so that this header compiles without exceptions.

  ErrorCode code_ = ErrorCode::Ok;
  std::string message_;
};

/// A failed Status as an exception. what() is its message.
class Error : public std::runtime_error {
 public:
  explicit Error(const Status& failure) : std::runtime_error(failure.message()), code_(failure.code()) {}

  [[nodiscard]] ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

/// A value, or the Status that says why there is none.
template <class T>
class [[nodiscard]] Result {
 public:
  Result(T value) : value_(std::move(value)) {}
  Result(Status failure) : status_(std::move(failure)) {}

  [[nodiscard]] bool ok() const { return value_.has_value(); }
  [[nodiscard]] const Status& status() const { return status_; }

  /// The value. Throws Error unless ok().
  [[nodiscard]] T& value() & {
    if (!ok()) status_.raise();
    return *value_;
  }
  [[nodiscard]] const T& value() const& {
    if (!ok()) status_.raise();
    return *value_;
  }
  [[nodiscard]] T value() && { return std::move(value()); }

 private:
  std::optional<T> value_;
  Status status_;
};

}  // namespace tilerast
