#!/bin/sh
# Builds lecture.pdf in the current folder: sh PATH/TO/lecture/build.sh
# unistep writes the fragments, and lecture.tex puts them in order.
set -eu
here=$(dirname "$0")
export UNISTEP_STYLE=textbook

# The rules for equations. The table leaves out those for disequations.
unistep rules --rules "$here/equations.rules" --format beamer --fragment -o rules.tex

for name in solvable clash occurs long; do
    unistep export "$here/$name.uni" --format beamer --fragment -o "$name.tex"
done
unistep export "$here/solvable.uni" --detail steps --format beamer --fragment -o steps.tex

# A search needs a table that branches.
search() {
    unistep export "$here/search.uni" --rules "$here/../commutative.rules" --fragment "$@"
}
search --format beamer -o search.tex
search --view tree --bare -o search-tree.tex

picture() {
    unistep export "$here/$1.uni" --view "$2" --step "$3" --bare --fragment -o "$1-$2.tex"
}
picture solvable dag 0
picture occurs deps 1
picture clash proof 4

unistep generate --seed 3 --count 1 --outcome solvable --format beamer --fragment \
    --sheet exercise.tex --key key.tex

TEXINPUTS="$here:" pdflatex -interaction=nonstopmode -halt-on-error lecture.tex
