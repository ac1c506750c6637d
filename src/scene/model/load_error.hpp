// Inside the loader a refusal is an exception. The public functions turn it into a Status.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

#include <tilerast/span.hpp>
#include <tilerast/status.hpp>

namespace tilerast::scene::loader {

using Bytes = Span<const std::byte>;

inline std::string_view asText(Bytes bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }

class LoadError : public std::runtime_error {
 public:
  LoadError(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  [[nodiscard]] ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

/// Strings and integers, joined.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  const auto append = [&text]<class Part>(const Part& part) {
    if constexpr (std::is_integral_v<Part>) {
      text += std::to_string(part);
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

template <class... Parts>
[[noreturn]] void fail(ErrorCode code, const Parts&... parts) {
  throw LoadError(code, concat(parts...));
}

template <class... Parts>
[[noreturn]] void malformed(const Parts&... parts) {
  fail(ErrorCode::InvalidFile, parts...);
}

}  // namespace tilerast::scene::loader
