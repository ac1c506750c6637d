// The program stops at its first failure, so it turns the library's error values into exceptions.
#pragma once

#include <stdexcept>

#include <tilerast/status.hpp>

namespace tilerast::cli {

inline void check(const Status& status) {
  if (!status.ok()) throw std::runtime_error(status.message());
}

template <class T>
T take(Result<T> result) {
  check(result.status());
  return std::move(result).value();
}

}  // namespace tilerast::cli
