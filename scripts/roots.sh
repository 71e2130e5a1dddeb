# shellcheck shell=bash
# Fresh Debian systems in folders under build/roots, for the checks that must find nothing installed.

# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# Starts the calling script again on a virtual display. The display's server stays outside the roots, so that it
# brings no library into them.
start_on_display() {
    ((EUID == 0)) || { say "debootstrap and chroot need root: run this with sudo."; exit 1; }
    [[ -z ${GAINPLANE_ON_DISPLAY-} ]] || return 0
    install_packages debootstrap debian-archive-keyring git xvfb xauth xdotool
    GAINPLANE_ON_DISPLAY=1 exec xvfb-run --auto-servernum --server-args='-screen 0 1280x720x24' "$0" "$@"
}

# make_root SUITE [NAME]: sets $system to a folder with the least that Debian installs, and a user named student.
make_root() {
    system=$root/build/roots/${2-$1}
    say "Making a bare Debian $1."
    rm -rf --one-file-system "$system"
    mkdir -p "$system"
    debootstrap --variant=minbase "$1" "$system" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"} >/dev/null
    chroot "$system" useradd --create-home student
    install -m 644 "$XAUTHORITY" "$system/Xauthority"
}

# become USER LINE: replaces this shell with one that runs the line in $system. Its mounts and processes are its
# own, and end with it.
become() {
    exec unshare --mount --pid --fork --kill-child --mount-proc="$system/proc" \
        env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin DISPLAY="$DISPLAY" XAUTHORITY=/Xauthority LANG=C.UTF-8 \
        chroot "$system" bash -ec 'mount -t devpts -o newinstance devpts /dev/pts && "$@"' - \
        runuser -u "$1" -- bash -e -o pipefail -c "cd; $2"
}

run_as() {
    (become "$@")
}

# expect_window USER TITLE LINE: fails unless the line opens a window whose title matches.
expect_window() {
    local began=${EPOCHREALTIME//[.,]/} shell tries
    become "$1" "$3" &
    shell=$!

    for ((tries = 2000; tries > 0; --tries)); do
        ! xdotool search --onlyvisible --name "$2" >/dev/null 2>&1 || break
        sleep 0.01
    done
    local took=$(((${EPOCHREALTIME//[.,]/} - began) / 1000))

    kill -KILL "$shell"
    wait "$shell" 2>/dev/null || true
    ((tries > 0)) || { say "No window named \"$2\" came of: $3"; exit 1; }
    say "The window \"$2\" opened in $took ms."
    while xdotool search --name "$2" >/dev/null 2>&1; do sleep 0.05; done
}
