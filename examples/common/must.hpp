#pragma once

#include <utility>

#include <tilerast/status.hpp>

namespace tilerast::demos {

/// The value, or throws the Status for createDemo and Demo::draw to return. It keeps checks out of the techniques.
template <class T>
T must(Result<T> result) {
  if (!result.ok()) throw Status(result.status());
  return std::move(result).value();
}

}  // namespace tilerast::demos
