#!/bin/sh
# man.sh PROGRAM: prints doc/unistep.1.in with the program's own lists of commands, options and
# calculi filled in, so that the page cannot drift from --help.
set -eu
program=$1

escape() {
    sed 's/\\/\\e/g; s/-/\\-/g'
}

names=$("$program" --help | awk '/^$/ {on = 0} on {print $1} /^Commands:/ {on = 1}')

commands() {
    for name in $names; do
        "$program" "$name" --help | escape | awk '
            NR == 1 { sub(/^Usage: /, ""); gsub(/  +/, " "); print ".TP\n.B " $0 }
            NR == 2 { sub(/^ +/, ""); print toupper(substr($0, 1, 1)) substr($0, 2) ". Options:" }
            NR > 4 && match($0, /\\-\\-[a-z\\-]+/) && !/\\-\\-help/ { print ".B " substr($0, RSTART, RLENGTH) }'
    done
}

options() {
    for name in $names; do "$program" "$name" --help | sed '1,/^Options:/d'; done |
        awk '/^  / && !seen[$0]++ { head = substr($0, 1, 26); gsub(/^ +| +$/, "", head); print ".TP\n.B " head "\n" substr($0, 27) }' | escape
}

calculi() {
    "$program" rules | awk '{ name = $1; sub(/^[^ ]+ +/, ""); print ".TP\n.B " name "\n" $0 }' | escape
}

while IFS= read -r line; do
    case $line in
    @COMMANDS@) commands ;;
    @OPTIONS@) options ;;
    @CALCULI@) calculi ;;
    .TH*) echo ".TH UNISTEP 1 \"\" \"$("$program" --version)\" \"User Commands\"" ;;
    *) printf '%s\n' "$line" ;;
    esac
done <doc/unistep.1.in
