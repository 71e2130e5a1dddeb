# shellcheck shell=bash
# What the scripts share. Their own messages go to standard error, so that the program's output stays clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build qt6-base-dev qt6-svg-dev qt6-qpa-plugins qt6-wayland libgl-dev libqcustomplot-dev libboost-dev
    nlohmann-json3-dev libcli11-dev libnlopt-dev libhwy-dev libigraph-dev libgif-dev libpugixml-dev libutf8proc-dev pkg-config
    fonts-dejavu-core)

say() {
    printf '%s\n' "$*" >&2
}

# Installs those of the Debian packages that are missing.
install_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        say "This is not Debian, so nothing is installed. You need the equivalents of: $*"
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    say "Installing: ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || { say "There is no sudo. As root, run: apt-get install ${missing[*]}"; exit 1; }
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq </dev/null >&2 || say "The package lists could not all be updated; trying those at hand."
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# configure PRESET [CMAKE OPTIONS]. Says nothing unless it fails.
configure() {
    local preset=$1 log
    shift
    log=$(cmake -S "$root" --preset "$preset" "$@" 2>&1 </dev/null) || { say "$log"; exit 1; }
}

# build PRESET [TARGETS]
build() {
    local preset=$1 targets=()
    shift
    (($# == 0)) || targets=(--target "$@")
    cmake --build "$root/build/$preset" --parallel "$(nproc)" "${targets[@]}" </dev/null |
        { grep --line-buffered -v -e '^ninja: no work to do' -e 'Re-checking globbed directories' || true; } >&2
}

# Installs what the program needs, and builds it as build/release/gainplane.
build_program() {
    install_packages "${build_packages[@]}" "$@"
    if [[ ! -f $root/build/release/build.ninja ]]; then
        say "Building Gainplane; the first time takes a few minutes."
        configure release
    fi
    build release gainplane
}

# Installs what the tests and benchmarks need, and configures a preset with them.
configure_tests() {
    install_packages "${build_packages[@]}" desktop-file-utils appstream bsdutils
    configure "$1" -DGAINPLANE_TESTS=ON
}
