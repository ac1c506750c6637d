#pragma once

#include "simd/kernel.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

template <class T>
TILERAST_INLINE Bool compare(CompareOp op, const Lanes<T>& incoming, const Lanes<T>& stored) {
  switch (op) {
    case CompareOp::Never: return false;
    case CompareOp::Less: return incoming < stored;
    case CompareOp::Equal: return incoming == stored;
    case CompareOp::LessEqual: return incoming <= stored;
    case CompareOp::Greater: return incoming > stored;
    case CompareOp::NotEqual: return incoming != stored;
    case CompareOp::GreaterEqual: return incoming >= stored;
    default: return true;
  }
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
