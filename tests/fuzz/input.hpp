// Reads values from a fuzzer's bytes. After the end, all are 0.
#pragma once

#include <cstdint>
#include <cstring>

#include <tilerast/span.hpp>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace tilerast::fuzz {

class Input {
 public:
  explicit Input(Span<const std::uint8_t> bytes) : bytes_(bytes) {}

  [[nodiscard]] bool done() const { return next_ >= bytes_.size(); }
  std::uint8_t byte() { return done() ? 0 : bytes_[next_++]; }
  bool flag() { return (byte() & 1) != 0; }
  bool rarely() { return byte() == 255; }
  std::uint32_t word() {
    std::uint32_t value = 0;
    for (int i = 0; i < 4; ++i) value = value << 8 | byte();
    return value;
  }

  /// Below `end`, and rarely anything at all.
  std::uint32_t below(std::uint32_t end) {
    const std::uint8_t value = byte();
    return value == 255 ? word() : value % end;
  }
  /// Up to `last`, and rarely not an enumerator.
  template <class Enum>
  Enum upTo(Enum last) {
    return static_cast<Enum>(static_cast<std::uint8_t>(below(static_cast<std::uint32_t>(last) + 1)));
  }
  /// From -2 to 2, and sometimes any bits.
  float number() {
    const std::uint8_t value = byte();
    if (value < 248) return static_cast<float>(static_cast<std::int8_t>(value)) / 64;
    const std::uint32_t bits = word();
    float result = 0;
    std::memcpy(&result, &bits, sizeof result);
    return result;
  }

 private:
  Span<const std::uint8_t> bytes_;
  std::size_t next_ = 0;
};

}  // namespace tilerast::fuzz
