// A bump allocator whose objects never move, and whose memory is reused after `reset`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <vector>

#include "state/pages.hpp"

namespace tilerast::detail {

class Arena {
 public:
  void reset() { block_ = used_ = 0; }

  /// Throws std::bad_alloc, as do the others.
  std::byte* allocate(std::size_t bytes, std::size_t alignment) {
    for (;; ++block_, used_ = 0) {
      if (block_ == blocks_.size()) grow(bytes + alignment);
      void* next = blocks_[block_].data() + used_;
      std::size_t left = blocks_[block_].size() - used_;
      if (std::align(alignment, bytes, next, left) == nullptr) continue;
      used_ = blocks_[block_].size() - left + bytes;
      return static_cast<std::byte*>(next);
    }
  }

  /// Uninitialized, for trivial types.
  template <class T>
  T* array(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T>);
    return reinterpret_cast<T*>(allocate(count * sizeof(T), alignof(T)));
  }
  template <class T>
  T* copy(const T& value) {
    return new (array<T>(1)) T(value);
  }

  [[nodiscard]] std::size_t capacity() const { return capacity_; }

 private:
  void grow(std::size_t bytes) {
    Pages block;
    block.reserve(std::max({bytes, capacity_ / 2, std::size_t{4096}}));
    blocks_.push_back(std::move(block));
    capacity_ += blocks_.back().size();
  }

  std::vector<Pages> blocks_;
  std::size_t block_ = 0;
  std::size_t used_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace tilerast::detail
