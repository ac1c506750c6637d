// What the program tells a person, on standard error.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace tilerast::cli {

/// With '?' for each control character, since names from files and flags could otherwise command the terminal.
std::string printable(std::string_view text);

/// One line that starts with the program's name.
void report(std::string_view message);

/// Shows only on a terminal, and erases itself.
class ProgressBar {
 public:
  explicit ProgressBar(std::uint32_t total);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(std::uint32_t done) const;

 private:
  std::uint32_t total_;
  bool visible_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace tilerast::cli
