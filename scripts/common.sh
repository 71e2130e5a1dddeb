# shellcheck shell=bash
# What the scripts share. Their own messages go to standard error, so that the program's output stays clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

build_packages=(g++ cmake ninja-build qt6-base-dev qt6-svg-dev qt6-qpa-plugins qt6-wayland libgl-dev libqcustomplot-dev libboost-dev
    nlohmann-json3-dev libcli11-dev libnlopt-dev libhwy-dev libigraph-dev libgif-dev libpugixml-dev libutf8proc-dev
    libfast-float-dev pkg-config fonts-dejavu-core)
test_packages=(desktop-file-utils appstream shared-mime-info libglib2.0-bin bsdutils)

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
    cmake --build "$root/build/$1" --parallel "$cores" ${2:+--target "${@:2}"} </dev/null |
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
    install_packages "${build_packages[@]}" "${test_packages[@]}"
    configure "$1" -DGAINPLANE_TESTS=ON
}

# unpack_sources FOLDER PACKAGES: unpacks Debian's source packages as FOLDER/PACKAGE. It asks the mirrors that apt
# already has, and leaves apt's own lists alone.
unpack_sources() {
    local folder=$1 package
    install_packages dpkg-dev
    mkdir -p "$folder/lists/partial"
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' | sort -u >"$folder/sources.list"
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$folder/sources.list" -o Dir::Etc::SourceParts=/dev/null
        -o "Dir::State::Lists=$folder/lists" -o "Dir::Cache=$folder" -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update >&2

    for package in "${@:2}"; do
        [[ -d $folder/$package ]] ||
            (cd "$folder" && "${apt[@]}" source --download-only --only-source "$package" &&
                dpkg-source --no-check -x "$package"_*.dsc "$package") >/dev/null
    done
}
