#!/bin/sh
# bootstrap.sh GOAL...: installs the Debian packages that those goals of the Makefile need and that
# are missing. On another system it names them.
set -eu

build='gcc libc6-dev make flex bison libutf8proc-dev libedit-dev libyaml-dev libzip-dev libjsmn-dev'
judges='spim qemu-user clang gcc-mipsel-linux-gnu binutils-mipsel-linux-gnu libc6-dev-mipsel-cross'
tests="python3 gettext libcriterion-dev pkgconf graphviz groff-base valgrind ocaml-nox menhir $judges"
lint='clang clang-format clang-tidy libcriterion-dev shellcheck pyflakes3 mypy'
wasm='clang lld llvm wasi-libc libclang-rt-dev-wasm32'
# Debian 12's Node is too old for the page, so one that is installed some other way is left alone.
node=$(command -v npm >/dev/null || echo nodejs npm)
windows='gcc-mingw-w64-x86-64-posix'
ports="$wasm $windows gcc-aarch64-linux-gnu libc6-dev-arm64-cross musl-tools"

packages=$build
for goal in "$@"; do
    case $goal in
    test | sanitize | unit) packages="$packages $tests" ;;
    lint) packages="$packages $lint wasi-libc mingw-w64-x86-64-dev" ;;
    web) packages="$packages $wasm $node" ;;
    test-web) packages="$packages $wasm $node chromium" ;;
    picture) packages="$packages $wasm $node chromium pngquant" ;;
    lint-web) packages="$packages $node" ;;
    port-wasm) packages="$packages $wasm" ;;
    port-windows) packages="$packages $windows" ;;
    port*) packages="$packages $ports" ;;
    test-ports) packages="$packages $ports python3 nodejs wine wine64 qemu-user" ;;
    format) packages="$packages clang-format" ;;
    fuzz) packages="$packages clang libclang-rt-dev llvm" ;; # llvm names a crash's functions
    bench) packages="$packages python3 time $judges $wasm $node chromium" ;;
    esac
done
# shellcheck disable=SC2086 # one word for each package
packages=$(printf '%s\n' $packages | sort -u | tr '\n' ' ')

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not a Debian system. Install your system's equivalents of these packages:"
    echo "  $packages"
    exit 0
fi

missing=
for package in $packages; do
    dpkg-query --show --showformat='${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

sudo=
if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing, and there is no sudo. As root, run: apt-get install$missing" >&2
        exit 1
    fi
    sudo=sudo
fi

echo "Installing:$missing"
# One unreachable source need not stop us: the installation says so if it mattered.
$sudo apt-get update -qq || true
# shellcheck disable=SC2086 # one word for each package
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $missing
