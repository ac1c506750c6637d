#!/usr/bin/env bash
# Uses tilerast as another project would: check.sh BUILD_DIR installed|fetched COMPILER...
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
build=$(cd "$1" && pwd)
way=$2
shift 2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$here" "$work/consumer"
cd "$work"

consume() {
  rm -rf out
  cmake -S consumer -B out -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON --log-level=WARNING "$@"
  cmake --build out
  out/consumer
}

if [[ $way == installed ]]; then
  cmake --install "$build" --prefix "$work/staged" >/dev/null
  mv staged prefix
  if grep -rlF -e "$root" -e "$build" prefix; then
    echo "these installed files name the checkout" >&2
    exit 1
  fi
  prefix/bin/tilerast -p -f 10 | grep '^Seconds per frame: '
  for compiler; do
    consume -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_PREFIX_PATH="$work/prefix"
    out/scene_consumer
  done
  export PKG_CONFIG_PATH=$(dirname "$(find "$work/prefix" -name tilerast.pc)")
  "$1" -std=c++17 consumer/scene.cpp $(pkg-config --cflags --libs tilerast-scene) -o with-pkg-config
  ./with-pkg-config
else
  # A repository of the files as they are now, committed or not.
  git init -q -b main repository
  cp -r "$root"/{CMakeLists.txt,cmake,include,src} repository
  git -C repository add -A
  git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm snapshot
  # One instruction set, unoptimized, keeps this quick. Hiding pkg-config hides the scene library's dependencies.
  [[ $(uname -m) == x86_64 ]] && isa=sse4 || isa=neon
  for compiler; do
    consume -DCMAKE_CXX_COMPILER="$compiler" -DTILERAST_URL="file://$work/repository" -DTILERAST_ISAS=$isa \
      -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON --no-warn-unused-cli
    if grep '"command".*consumer/main.cpp' out/compile_commands.json | grep -E -e '-Wconversion|-ffp-contract|-march'; then
      echo "tilerast leaked a compiler flag" >&2
      exit 1
    fi
  done
fi
