#!/bin/sh
# macos.sh FOLDER FLAGS FILE...: compiles the files against macOS's C headers, and writes nothing.
# Those headers come with Zig. The libraries' headers are this machine's.
set -eu
folder=$1
flags=$2
shift 2

system=$folder/zig/lib/zig/libc/include/any-macos-any
if [ ! -d "$system" ]; then
    echo "micromamba create -p $folder/zig -c conda-forge zig=0.13.0"
    micromamba create -y -q --no-deps -p "$(mkdir -p "$folder" && cd "$folder" && pwd)/zig" -c conda-forge zig=0.13.0
fi

# One by one, so that no header of this machine's C library can stand in for a missing one.
mkdir -p "$folder/libraries"
for header in curses.h ncurses_dll.h unctrl.h term.h jansson.h jansson_config.h utf8proc.h; do
    ln -sf "$(pkg-config --variable=includedir jansson)/$header" "$folder/libraries/"
done

# shellcheck disable=SC2086 # the flags are meant to be split
printf '%s\n' "$@" | xargs -n 20 -P "$(getconf _NPROCESSORS_ONLN)" \
    clang --target=arm64-apple-macos13 -fsyntax-only -nostdlibinc -Wno-nullability-completeness \
    -isystem "$system" -isystem "$folder/libraries" $flags
echo "$# files compile against macOS's headers"
