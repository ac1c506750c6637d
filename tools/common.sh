# Shared by run, test and bench: installs what is missing, and builds. All its output goes to standard error.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

program_packages=(g++ cmake ninja-build pkg-config libglm-dev libhwy-dev libtbb-dev libcli11-dev libsdl2-dev
  libtinygltf-dev nlohmann-json3-dev libtinyobjloader-dev libdraco-dev libmeshoptimizer-dev
  libstb-dev libspng-dev libturbojpeg0-dev libwebp-dev libdeflate-dev)
llvmpipe_packages=(libegl-dev libgl-dev libopengl-dev libegl-mesa0 libgl1-mesa-dri)

install_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This system has no apt. If the build fails, install what Debian calls:" >&2
    printf '  %s\n' "$@" >&2
    return
  fi
  local package missing=() as_root=()
  for package; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    as_root=(sudo)
    command -v sudo >/dev/null || { echo "Run as root: apt-get install ${missing[*]}" >&2; exit 1; }
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || echo "apt-get update failed; trying the package lists at hand." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# configure [CMAKE_OPTION...]: options stay set, so switching between the scripts rebuilds nothing.
configure() {
  local generator=()
  [[ ! -f $build/CMakeCache.txt ]] && command -v ninja >/dev/null && generator=(-G Ninja)
  if (($#)) || [[ ! -f $build/build.ninja ]]; then
    cmake -S "$root" -B "$build" "${generator[@]}" -DCMAKE_BUILD_TYPE=Release --log-level=WARNING "$@" >&2
  fi
}

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# compile [TARGET...]
compile() { cmake --build "$build" --parallel "$(cores)" ${1:+--target} "$@" >&2; }
