// Views of memory that the caller owns.
#pragma once

#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>

namespace tilerast {

/// A pointer and a count, like C++20's std::span. Converts from any contiguous container.
template <class T>
class Span {
 public:
  constexpr Span() = default;
  constexpr Span(T* data, std::size_t size) : data_(data), size_(size) {}
  template <class Container, class Element = std::remove_pointer_t<decltype(std::data(std::declval<Container&>()))>,
            class = std::enable_if_t<std::is_same_v<Element, T> || std::is_same_v<const Element, T>>,
            class = std::enable_if_t<!std::is_same_v<std::decay_t<Container>, Span>>>
  constexpr Span(Container&& container)  // NOLINT(bugprone-forwarding-reference-overload): Span itself is excluded
      : data_(std::data(container)), size_(std::size(container)) {}

  [[nodiscard]] constexpr T* data() const { return data_; }
  [[nodiscard]] constexpr std::size_t size() const { return size_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
  [[nodiscard]] constexpr T* begin() const { return data_; }
  [[nodiscard]] constexpr T* end() const { return data_ + size_; }
  constexpr T& operator[](std::size_t index) const { return data_[index]; }

 private:
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

/// The bytes of a contiguous container or array; const if its elements are.
template <class Container>
auto asBytes(Container& container) {
  using Element = std::remove_pointer_t<decltype(std::data(container))>;
  using Byte = std::conditional_t<std::is_const_v<Element>, const std::byte, std::byte>;
  return Span<Byte>(reinterpret_cast<Byte*>(std::data(container)), std::size(container) * sizeof(Element));
}

}  // namespace tilerast
