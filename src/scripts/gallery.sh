#!/bin/sh
# gallery.sh PROGRAM FOLDER: draws each picture of doc/gallery.md with the options in its row.
set -eu
mkdir -p "$2"
sed -n 's/.*`\(-[^`]*\)`.*(gallery\/\([^)]*\)).*/\2 \1/p' doc/gallery.md | while read -r name options; do
    printf '%s\n' "$options" | xargs "$1" export -o "$2/$name"
done
