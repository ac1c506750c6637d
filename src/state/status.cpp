#include <tilerast/status.hpp>

namespace tilerast {

void Status::raise() const { throw Error(*this); }

}  // namespace tilerast
