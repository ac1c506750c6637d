// Public structs hold glm types, so a program must lay those out as the library did.
#pragma once

#include <glm/vec4.hpp>

static_assert(
    alignof(glm::vec4) == alignof(float),
    "tilerast needs glm's packed types: do not define GLM_FORCE_DEFAULT_ALIGNED_GENTYPES where it is included");
