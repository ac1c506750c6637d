// Every refusal has its code and names what is wrong, and a refused submission changes no pixel.
#pragma once

#include "core/checks.hpp"
#include "core/hooked_shader.hpp"

namespace tilerast::test {

using enum ErrorCode;

/// The first value past the last enumerator.
template <class Enum>
Enum after(Enum last) {
  return static_cast<Enum>(static_cast<int>(last) + 1);
}

template <class Subject>
struct Mistake {
  void (*make)(Subject&);
  ErrorCode code;
  const char* message;
};

inline testing::AssertionResult fails(const Status& status, ErrorCode code, const std::string& message) {
  if (status.code() == code && status.message().find(message) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "wanted code " << static_cast<int>(code) << " with \"" << message
                                     << "\", got code " << static_cast<int>(status.code()) << " with \""
                                     << status.message() << '"';
}

class Validation : public testing::Test {
 protected:
  Validation() { restart(); }

  /// Starts with a valid pass and callback, which must not run if a later command is refused.
  void restart() {
    commands_.reset();
    commands_.callback([this] { ran_ = true; });
    commands_.beginPass(passOn(picture_));
    commands_.endPass();
  }
  void beginDrawing() {
    commands_.beginPass(passOn(picture_));
    commands_.setPipeline(hookedPipeline());
    commands_.setUniforms(Paint{});
  }
  testing::AssertionResult refused(ErrorCode code, const std::string& message) {
    const Status status = sharedDevice().submit(commands_);
    restart();
    if (ran_ || picture_.hash() != Picture(8, 6).hash())
      return testing::AssertionFailure() << "commands ran: " << message;
    return fails(status, code, message);
  }

  Picture picture_{8, 6};
  Picture other_{8, 6};
  CommandBuffer commands_;
  bool ran_ = false;
};

}  // namespace tilerast::test
