#!/bin/sh
# run.sh BUILD SECONDS [READER...]: fuzzes each reader, starting from the demos.
# Once a finding is mended, keep its input in tests/unit/readers.c.
set -eu
build=$1
seconds=$2
shift 2
[ $# -gt 0 ] || set -- problem prolog table style trace answer working roster assignment responses submission
unistep=$build/unistep

seed() {
    case $1 in
    problem | prolog) echo "$3" ;;
    table) "$unistep" rules "$(echo "$3" | "$unistep" solve --json --max-steps 1 - | cut -d'"' -f4)" --source | grep -v '^ *\(say\|source\|about\|"\|#\)' ;;
    style) cat "$(printf '%s\n' rules/styles/*.style tests/formats/*/*.style | awk -v n="${#3}" '{all[NR] = $0} END {print all[n % NR + 1]}')" ;;
    trace) echo "$3" | "$unistep" trace --max-steps 12 - 2>/dev/null | sed '1s/, "table": ".*"/ /' ;;
    answer) "$unistep" solve --max-answers 2 --demo "$2" | sed -n 's/^answer [0-9]*: //p' ;;
    working) echo "$3" | grep -v '^:-' ;;
    roster) printf 'id;name\n007;"%s"\n%s;\n' "$2" "${#3}" ;;
    assignment) cat tests/formats/1/assignment/assignment.json ;;
    responses) printf 'Time,id,1,Q2\n9:00,7,"X = h(a),\nY = a",no\n,s1,"%s",\n' "$3" ;;
    submission) printf '%s_s1.txt\n1. X = h(a), Y = a\nExercise 2\n1) %s\n2) fail\n' "$2" "$3" ;;
    esac || true
    case $1 in table | style | answer | working) printf -- '---\n%s\n' "$3" ;; esac
}

for reader; do
    corpus=$build/corpus/$reader
    if [ ! -d "$corpus" ]; then
        mkdir -p "$corpus"
        for demo in demos/*/*.uni; do
            name=$(basename "$demo" .uni | sed 's/^[0-9]*-//')
            seed "$reader" "$name" "$(grep -v '^%' "$demo")" >"$corpus/$name"
        done
    fi
    case $reader in table | trace) length=12000 ;; style | assignment) length=1500 ;; *) length=600 ;; esac
    echo "fuzzing the $reader reader for $seconds s"
    READER=$reader "$build/fuzzer" "$corpus" -max_total_time="$seconds" -max_len=$length -timeout=25 \
        -dict=tests/fuzz/words.dict -artifact_prefix="$build/$reader-" -verbosity=0 -print_final_stats=1
done
