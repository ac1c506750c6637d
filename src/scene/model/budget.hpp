// Counts what a file asks for against one of the LoadLimits.
#pragma once

#include <cstdint>
#include <string_view>

#include "load_error.hpp"

namespace tilerast::scene::loader {

class Budget {
 public:
  /// `unit` says what is counted, and `field` names the member of LoadLimits. Both are literals.
  Budget(std::uint64_t limit, std::string_view unit, std::string_view field)
      : limit_(limit), unit_(unit), field_(field) {}

  /// Takes `count * size`, or refuses the file. Safe from overflow.
  void charge(std::uint64_t count, std::uint64_t size = 1) {
    if (size != 0 && count > (limit_ - used_) / size) {
      fail(ErrorCode::LimitExceeded, "the model passes the limit of ", limit_, " ", unit_, " (LoadLimits::", field_,
           ")");
    }
    used_ += count * size;
  }

  [[nodiscard]] std::uint64_t used() const { return used_; }
  [[nodiscard]] std::uint64_t left() const { return limit_ - used_; }

 private:
  std::uint64_t limit_;
  std::uint64_t used_ = 0;
  std::string_view unit_;
  std::string_view field_;
};

}  // namespace tilerast::scene::loader
