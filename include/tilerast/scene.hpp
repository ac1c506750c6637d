// All of tilerast::scene.
#pragma once

#include <tilerast/scene/image_file.hpp>
#include <tilerast/scene/load.hpp>
#include <tilerast/scene/model.hpp>
#include <tilerast/scene/pose.hpp>
#include <tilerast/scene/renderer.hpp>
#include <tilerast/scene/view.hpp>
