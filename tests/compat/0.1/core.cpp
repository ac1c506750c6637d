// Uses all of tilerast::core.
#include "core.hpp"

int main() { return runAll({checkCoreTypes, checkCommands, checkScalarShaders, checkSimdShaders}); }
