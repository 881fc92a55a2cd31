#!/bin/sh
# need.sh check|install GROUP...
# Names the missing packages of those groups, or installs them with the system's package manager.
set -eu

# group, how to detect it, what to detect, then its package for apt, dnf, pacman and brew ("-": none)
needs='
build program cc                build-essential           gcc                  gcc                      -
build program pkg-config        pkg-config                pkgconf-pkg-config   pkgconf                  pkg-config
build library ncursesw          libncurses-dev            ncurses-devel        ncurses                  ncurses
build library libgvc            libgraphviz-dev           graphviz-devel       graphviz                 graphviz
build library jansson           libjansson-dev            jansson-devel        jansson                  jansson
build library libutf8proc       libutf8proc-dev           utf8proc-devel       libutf8proc              utf8proc
draw  font    DejaVuSans.ttf    fonts-dejavu-core         dejavu-sans-fonts    ttf-dejavu               font-dejavu
test  library cmocka            libcmocka-dev             libcmocka-devel      cmocka                   cmocka
test  archive libasan.so        -                         libasan              -                        -
test  archive libubsan.so       -                         libubsan             -                        -
test  program python3           python3                   python3              python                   python
test  program tmux              tmux                      tmux                 tmux                     tmux
test  program git               git                       git                  git                      git
test  program pdftotext         poppler-utils             poppler-utils        poppler                  poppler
test  tex     beamer.cls        texlive-latex-recommended texlive-beamer       texlive-latexrecommended texlive
test  tex     tikz.sty          texlive-pictures          texlive-pgf          texlive-pictures         texlive
test  browser chromium          chromium                  chromium             chromium                 chromium
test  program swipl             swi-prolog-nox            pl                   swi-prolog               swi-prolog
test  program zsh               zsh                       zsh                  zsh                      zsh
test  program fish              fish                      fish                 fish                     fish
lint  program clang-format      clang-format              clang-tools-extra    clang                    clang-format
lint  program clang-tidy        clang-tidy                clang-tools-extra    clang                    llvm
lint  program clang             clang                     clang                clang                    llvm
fuzz  program clang             clang                     clang                clang                    llvm
fuzz  runtime fuzzer            libclang-rt-dev           compiler-rt          compiler-rt              llvm
wasm  program clang             clang                     clang                clang                    llvm
wasm  linker  wasm-ld           lld                       lld                  lld                      lld
wasm  wasi    stdlib.h          wasi-libc                 wasi-libc-devel      wasi-libc                wasi-libc
wasm  runtime builtins-wasm32   libclang-rt-dev-wasm32    -                    wasi-compiler-rt         wasi-runtimes
web   program node              nodejs                    nodejs               nodejs                   node
web   program npm               npm                       npm                  npm                      node
fox   firefox firefox           firefox-esr               firefox              firefox                  firefox
bench program python3           python3                   python3              python                   python
bench program swipl             swi-prolog-nox            pl                   swi-prolog               swi-prolog
bench program maude             maude                     maude                -                        maude
bench program z3                z3                        z3                   z3                       z3
bench program cvc5              cvc5                      cvc5                 -                        -
deb   program dpkg-shlibdeps    dpkg-dev                  dpkg-dev             dpkg                     dpkg
'

has() {
    command -v "$1" >/dev/null 2>&1
}

is_present() {
    case $1 in
    program) has "$2" || { [ "$2" = cc ] && has "${CC:-cc}"; } ;;
    library) pkg-config --exists "$2" 2>/dev/null ;;
    archive) [ "$(cc -print-file-name="$2" 2>/dev/null)" != "$2" ] && has cc ;;
    font) find /usr/share/fonts /Library/Fonts "${HOME:-/}/Library/Fonts" -name "$2" 2>/dev/null | grep -q . ;;
    tex) kpsewhich "$2" >/dev/null 2>&1 ;;
    browser) has chromium || has chromium-browser || has google-chrome ;;
    firefox) has firefox-esr || has firefox ;;
    linker) has "$2" || { has clang && has "$(clang -print-prog-name="$2")"; } ;;
    wasi) echo "#include <$2>" | clang --target=wasm32-wasi -E - 2>/dev/null | grep -q wasi ;;
    runtime) has clang && ls "$(clang -print-resource-dir)"/lib/*/libclang_rt."$2"* >/dev/null 2>&1 ;;
    esac
}

mode=$1
shift
groups=" $* "
manager=
for candidate in brew pacman dnf apt-get; do
    if has $candidate; then manager=$candidate; fi
done

missing=$(echo "$needs" | while read -r group kind name apt dnf pacman brew; do
    case $groups in *" $group "*) ;; *) continue ;; esac
    is_present "$kind" "$name" && continue
    case $manager in
    apt-get) echo "$apt" ;;
    dnf) echo "$dnf" ;;
    pacman) echo "$pacman" ;;
    brew) echo "$brew" ;;
    *) echo "$name" ;;
    esac
done | grep -vx -e - | sort -u | tr '\n' ' ')
[ -n "$missing" ] || exit 0

if [ "$mode" = check ] || [ -z "$manager" ]; then
    echo "Missing: $missing" >&2
    [ -z "$manager" ] || echo "Install them, or run \`make demo\`, which does." >&2
    exit 1
fi

run() {
    if [ "$(id -u)" != 0 ] && [ "$manager" != brew ]; then set -- sudo "$@"; fi
    echo "$*"
    "$@"
}

# shellcheck disable=SC2086 # the list is meant to be split
case $manager in
apt-get)
    run apt-get update
    run env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $missing
    ;;
dnf) run dnf install -y $missing ;;
pacman) run pacman -S --needed --noconfirm $missing ;;
brew) run brew install $missing ;;
esac
