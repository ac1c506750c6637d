#include <izg/acceptance.hpp>

int main() { return tilerast::izg::runAcceptanceTests(0, tilerast::izg::kAcceptanceTests - 1) ? 0 : 1; }
