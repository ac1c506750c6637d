# Cross-compiles for 64-bit ARM Linux with Debian's g++-aarch64-linux-gnu, and runs the results under qemu-user:
#
#   cmake -B build-aarch64 --toolchain cmake/aarch64.cmake -DTILERAST_THREADS=std -DTILERAST_BUILD_SCENE=OFF
#
# glm and Highway are only headers, so the host's copies serve.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64)
# Then the emulator needs no ARM libraries.
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
