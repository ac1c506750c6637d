#pragma once

#include <cstdint>

namespace tilerast {

/// A test of `incoming OP stored`, where incoming is the fragment's depth or the reference value.
enum class CompareOp : std::uint8_t { Never, Less, Equal, LessEqual, Greater, NotEqual, GreaterEqual, Always };

}  // namespace tilerast
