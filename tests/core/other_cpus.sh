#!/usr/bin/env bash
# Usage: other_cpus.sh BUILD_DIR
#
# Checks that other CPUs draw the same bytes. BUILD_DIR is an x86-64 build with the tests and the default instruction
# sets; the ARM build goes into BUILD_DIR-aarch64. Needs g++-aarch64-linux-gnu and qemu-user.
set -euo pipefail

fail() {
  echo "other_cpus.sh: $*" >&2
  exit 1
}

[[ $# == 1 && -f $1/CMakeCache.txt ]] || fail "give one argument, a configured build folder"
for tool in aarch64-linux-gnu-g++ qemu-aarch64 qemu-x86_64; do
  command -v "$tool" >/dev/null || fail "$tool is missing; install g++-aarch64-linux-gnu and qemu-user"
done

source_dir=$(cd "$(dirname "$0")/../.." && pwd)
native=$(cd "$1" && pwd)
arm=$native-aarch64
results=$native/other_cpus
rm -rf "$results"
mkdir "$results"

setting() { sed -n "s/^$1:[A-Z]*=//p" "$native/CMakeCache.txt"; }

cmake --build "$native" --target scene_hashes
cmake -S "$source_dir" -B "$arm" -G "$(setting CMAKE_GENERATOR)" --log-level=WARNING \
  -DCMAKE_TOOLCHAIN_FILE="$source_dir/cmake/aarch64.cmake" \
  -DCMAKE_CXX_COMPILER_LAUNCHER="$(setting CMAKE_CXX_COMPILER_LAUNCHER)" -DTILERAST_STRICT="$(setting TILERAST_STRICT)" \
  -DTILERAST_THREADS=std -DTILERAST_BUILD_SCENE=OFF -DTILERAST_BUILD_TESTS=ON
cmake --build "$arm" --target scene_hashes

# run NAME ISA COMMAND...: keeps the command's hashes under NAME, and checks that it used ISA.
run() {
  local name=$1 isa=$2
  shift 2
  "$@" >"$results/$name.out" 2>"$results/$name.err" || fail "$name failed: $(tail -n 3 "$results/$name.err")"
  [[ $(head -n 1 "$results/$name.out") == "$isa" ]] || fail "$name used $(head -n 1 "$results/$name.out"), not $isa"
  tail -n +2 "$results/$name.out" >"$results/$name"
}

same() {
  diff "$results/$1" "$results/$2" >&2 || fail "$1 and $2 differ in the hashes above"
  echo "$1 = $2: $(wc -l <"$results/$1") hashes"
}

run haswell avx2 qemu-x86_64 -cpu Haswell "$native/scene_hashes"
run nehalem sse4 qemu-x86_64 -cpu Nehalem "$native/scene_hashes"
run neon neon qemu-aarch64 "$arm/scene_hashes"
run native-sse4 sse4 "$native/scene_hashes" sse4
same nehalem native-sse4
same neon haswell

for pair in avx2:avx2 avx512:avx512vl; do
  isa=${pair%:*}
  if grep -qw "${pair#*:}" /proc/cpuinfo; then
    run "native-$isa" "$isa" "$native/scene_hashes" "$isa"
    same neon "native-$isa"
  else
    echo "this CPU has no $isa, so that was not compared"
  fi
done
