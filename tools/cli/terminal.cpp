#include "terminal.hpp"

#include <unistd.h>

#include <cstdio>

namespace tilerast::cli {
namespace {

constexpr const char* kEraseLine = "\r\x1B[K";

/// The bytes of the first character if it is UTF-8 and no control character, else 0.
std::size_t printableLength(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0; };
  if (byte(0) < 0x80) return byte(0) >= 0x20 && byte(0) != 0x7F ? 1 : 0;
  if (byte(0) < 0xC2 || byte(0) > 0xF4 || ((byte(0) == 0xC2 || byte(0) == 0xE0) && byte(1) < 0xA0)) return 0;
  const std::size_t length = byte(0) < 0xE0 ? 2 : byte(0) < 0xF0 ? 3 : 4;
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = printableLength(text);
    result += length == 0 ? "?" : text.substr(0, length);
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return result;
}

void report(std::string_view message) { std::fprintf(stderr, "tilerast: %s\n", printable(message).c_str()); }

ProgressBar::ProgressBar(std::uint32_t total) : total_(total), visible_(isatty(STDERR_FILENO) != 0) { show(0); }

ProgressBar::~ProgressBar() {
  if (visible_) std::fputs(kEraseLine, stderr);
}

void ProgressBar::show(std::uint32_t done) const {
  constexpr std::size_t kWidth = 30;
  if (!visible_) return;
  std::string bar(kWidth * done / total_, '#');
  bar.resize(kWidth, '.');
  std::fprintf(stderr, "%s[%s] %u/%u", kEraseLine, bar.c_str(), done, total_);
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  if (done > 0) std::fprintf(stderr, ", %.0f s left", spent.count() / done * (total_ - done));
}

}  // namespace tilerast::cli
