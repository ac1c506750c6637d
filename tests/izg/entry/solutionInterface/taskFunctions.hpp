// Stands for the framework's header of this name: our declarations, as global names.
#pragma once

#include <tilerast/izg/framework.hpp>

using namespace tilerast::izg;
