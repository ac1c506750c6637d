# A user's project. check.sh builds it outside the checkout.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(TILERAST_URL)
  include(FetchContent)
  FetchContent_Declare(tilerast GIT_REPOSITORY ${TILERAST_URL} GIT_TAG main)
  FetchContent_MakeAvailable(tilerast)
else()
  find_package(tilerast 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
tilerast_add_shaders(consumer shader.cpp)
target_link_libraries(consumer PRIVATE tilerast::core)
target_compile_options(consumer PRIVATE -Wall -Wextra -Werror)

if(TARGET tilerast::scene)
  add_executable(scene_consumer scene.cpp)
  target_link_libraries(scene_consumer PRIVATE tilerast::scene)
endif()
