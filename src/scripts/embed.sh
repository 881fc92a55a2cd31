#!/bin/sh
# Prints the C source of the table that base/embedded.h declares, for the files named.
set -eu
echo '#include "base/embedded.h"'
number=0
for file; do
    echo "static const unsigned char file$number[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    number=$((number + 1))
done
echo 'const struct embedded_file embedded_files[] = {'
number=0
for file; do
    echo "{\"$file\", (const char *)file$number, sizeof file$number - 1},"
    number=$((number + 1))
done
echo '{0, 0, 0}};'
