#!/bin/sh
# Install what the build needs from the system, or print the command that would.
# With the argument `tests` or `toolchains`, add what those need.
set -eu
python=${PYTHON:-python3}
has() { command -v "$1" >/dev/null 2>&1; }

missing=""
has gfortran || missing="gfortran"
"$python" -c 'import ensurepip' 2>/dev/null || missing="$missing python3-venv"
"$python" -c 'import os, sys, sysconfig
sys.exit(not os.path.exists(sysconfig.get_path("include") + "/Python.h"))' ||
    missing="$missing python3-dev"

# Each is a command and its Debian package
case ${1:-} in
tests)
    wanted="git:git valgrind:valgrind Xvfb:xvfb xdotool:xdotool ffmpeg:ffmpeg unshare:util-linux"
    if has apt-get && has gfortran; then
        older=gcc-$(($(gfortran -dumpversion | cut -d. -f1) - 1))
        wanted="$wanted $older:$older"
    fi
    ;;
toolchains)
    wanted="git:git qemu-aarch64:qemu-user aarch64-linux-gnu-gfortran:gfortran-aarch64-linux-gnu"
    has wine || missing="$missing wine wine64"
    ;;
*) wanted="" ;;
esac
for pair in $wanted; do
    has "${pair%:*}" || missing="$missing ${pair#*:}"
done
missing=${missing# }
[ -n "$missing" ] || exit 0

if has apt-get; then
    command="apt-get update && apt-get install -y --no-install-recommends $missing"
elif [ -n "$wanted" ]; then
    echo "Missing: $missing. What needs them will fail or be skipped." >&2
    exit 0
elif has dnf; then
    command="dnf install -y gcc-gfortran python3-devel"
elif has brew; then
    echo "Missing: $missing. Run: brew install gcc" >&2
    exit 2
else
    echo "Missing: $missing. Install with your package manager, then run make again." >&2
    exit 2
fi

echo "Missing: $missing. Installing with: $command"
export DEBIAN_FRONTEND=noninteractive
if [ "$(id -u)" = 0 ]; then
    sh -c "$command" && exit 0
elif has sudo && { [ -t 0 ] || sudo -n true 2>/dev/null; }; then
    sudo sh -c "$command" && exit 0
fi
echo "Could not install $missing. Run this, then make again:" >&2
echo "    sudo sh -c '$command'" >&2
exit 2
