// Stands for the framework's header of this name.
#pragma once

#include <tilerast/izg/uniform_locations.hpp>
