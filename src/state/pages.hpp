// Large, aligned, uninitialized memory.
#pragma once

#include <cstddef>
#include <memory>

namespace tilerast::detail {

/// Aligned to a cache line at least. Pages that are never touched cost nothing.
class Pages {
 public:
  /// Drops the contents if it has to grow. Throws std::bad_alloc, and is then empty.
  void reserve(std::size_t bytes);

  [[nodiscard]] std::byte* data() const { return data_; }
  template <class T>
  [[nodiscard]] T* as() const {
    return reinterpret_cast<T*>(data_);
  }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  std::unique_ptr<std::byte[]> block_;
  std::byte* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace tilerast::detail
