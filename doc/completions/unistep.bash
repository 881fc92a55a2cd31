# Completion of unistep for bash. Commands, options, demos, calculi and styles come from the program.

_unistep_first_words() {
    "$@" 2>/dev/null | awk '/^[^ ]/ {print $1}'
}

_unistep() {
    local program=${COMP_WORDS[0]/#\~\//$HOME/} word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local command=${COMP_WORDS[1]} commands words=
    local lead=
    if [[ $word == = ]]; then
        word=
    elif [[ $word == --*=* ]]; then # = is not in COMP_WORDBREAKS, or this is bash 3
        before=${word%%=*}
        [[ $COMP_WORDBREAKS == *=* ]] || lead=$before=
        word=${word#*=}
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    commands=$("$program" --help 2>/dev/null | awk '/^$/ {on = 0} on {print $1} /^Commands:/ {on = 1}')
    [[ $'\n'$commands$'\n' == *$'\n'"$command"$'\n'* && $COMP_CWORD -gt 1 ]] || command=step
    case $before in
    --demo) words=$(_unistep_first_words "$program" demos) ;;
    -c | --calculus | rules) words=$(_unistep_first_words "$program" rules) ;;
    learn) words=$(_unistep_first_words "$program" learn --list) ;;
    --style | styles) words=$(_unistep_first_words "$program" styles) ;;
    --view) words='dag deps tree proof derivation sld' ;;
    --detail) words='chain steps full' ;;
    --format) words='dot svg png pdf txt md tex beamer html' ;;
    --strategy) words='first last eager-fail' ;;
    --search) words='depth fair' ;;
    --vars) words='prolog textbook' ;;
    --outcome) words='solvable unsolvable' ;;
    subst) words='apply compose compare' ;;
    *) [[ $COMP_CWORD -gt 1 ]] || words=$commands ;;
    esac
    if [[ $word == -* ]]; then
        words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^ .\{0,4\} \(--[a-z-]*\).*/\1/p')
    fi
    # shellcheck disable=SC2207 # no word holds a space
    COMPREPLY=($(compgen -P "$lead" -W "$words" -- "$word"))
}

complete -o default -F _unistep unistep
