// The GPU of the IZG course at FIT, Brno University of Technology. See docs/izg.md.
// The names are the course's, so its programs compile after `using namespace tilerast::izg;`.
#pragma once

#include <tilerast/izg/commands.hpp>
#include <tilerast/izg/framework.hpp>
#include <tilerast/izg/memory.hpp>
#include <tilerast/izg/model.hpp>
#include <tilerast/izg/student.hpp>
#include <tilerast/izg/uniform_locations.hpp>
