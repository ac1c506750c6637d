// Collects the warnings of one load.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "load_error.hpp"
#include "text.hpp"

namespace tilerast::scene::loader {

class Warnings {
 public:
  /// Repeats are dropped, and a flood is cut short.
  template <class... Parts>
  void add(const Parts&... parts) {
    if (messages_.size() > mostMessages) return;
    std::string message = printable(concat(parts...));
    if (std::find(messages_.begin(), messages_.end(), message) != messages_.end()) return;
    messages_.push_back(messages_.size() < mostMessages ? std::move(message) : "further warnings are not shown");
  }

  std::vector<std::string> take() { return std::move(messages_); }

 private:
  static constexpr std::size_t mostMessages = 100;
  std::vector<std::string> messages_;
};

}  // namespace tilerast::scene::loader
